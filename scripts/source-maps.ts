// The source maps that ship. To be small they keep only the positions that are looked up, and
// they lead to a template in place of its generated copies.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { specialise } from "./generator/specialise.js";
import type { Variant } from "./generator/variant.js";

/** A column of the output, and where it came from, if from a file that ships. Lines count from 0. */
interface Mapping {
  readonly column: number;
  readonly source?: string;
  readonly sourceLine: number;
  readonly sourceColumn: number;
}

interface SourceMap {
  readonly file: string;
  readonly sources: readonly string[];
  readonly mappings: string;
}

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Reads base64 variable-length numbers: five bits a digit, low bits first, the sign in the lowest. */
function decodeNumbers(text: string): number[] {
  return (text.match(/[g-z\d+/]*[A-Za-f]/g) ?? []).map((digits) => {
    const bits = [...digits].reduceRight(
      (sum, digit) => sum * 32 + (DIGITS.indexOf(digit) & 31),
      0,
    );
    return bits & 1 ? -(bits >> 1) : bits >> 1;
  });
}

function encodeNumber(value: number): string {
  let text = "";
  let bits = Math.abs(value) * 2 + (value < 0 ? 1 : 0);
  for (; bits >= 32; bits >>= 5) text += DIGITS[32 | (bits & 31)];
  return text + DIGITS[bits];
}

/** The mappings of each line. Their sources are paths from the project's root. */
function decode({ sources, mappings }: SourceMap, folder: string): Mapping[][] {
  const paths = sources.map((source) => posix.join(folder, source));
  const sums = [0, 0, 0, 0];
  return mappings.split(";").map((line) => {
    sums[0] = 0;
    return (line.match(/[^,]+/g) ?? []).map((segment) => {
      const numbers = decodeNumbers(segment).slice(0, 4);
      for (const [i, number] of numbers.entries()) sums[i] += number;
      const [column, index, sourceLine, sourceColumn] = sums;
      return {
        column,
        source: numbers.length > 1 ? paths[index] : undefined,
        sourceLine,
        sourceColumn,
      };
    });
  });
}

function encode(lines: Mapping[][], file: string, folder: string): string {
  const paths: string[] = [];
  const last = [0, 0, 0, 0];
  function encodeSegment({ column, source, sourceLine, sourceColumn }: Mapping): string {
    if (source && !paths.includes(source)) paths.push(source);
    const numbers = source ? [column, paths.indexOf(source), sourceLine, sourceColumn] : [column];
    const text = numbers.map((number, i) => encodeNumber(number - last[i])).join("");
    Object.assign(last, numbers);
    return text;
  }
  const mappings = lines.map((line) => {
    last[0] = 0;
    return line.map(encodeSegment).join();
  });
  const sources = paths.map((path) => posix.relative(folder, path));
  return JSON.stringify({ version: 3, file, sources, names: [], mappings: mappings.join(";") });
}

/**
 * For each file of `src/generated`, the template's line that each of its lines came from. They are
 * found by generating it again from templates whose lines end in their own file and number.
 */
async function traceTemplates(): Promise<Map<string, (Partial<Mapping> | undefined)[]>> {
  const templates: string[] = [];
  function readTagged(module: string): string {
    const index = templates.push(`src/${module}.ts`) - 1;
    const lines = readFileSync(templates[index], "utf8").split("\n");
    // The generator matches imports and region markers up to the end of their lines.
    const lastImport = lines.findLastIndex((line) => /^(import|\}) .*from "/.test(line));
    const isTagged = (line: string, i: number) => i > lastImport && !/\/\/ #/.test(line);
    return lines.map((line, i) => (isTagged(line, i) ? `${line}@${index}:${i}` : line)).join("\n");
  }
  function originOf(line: string): Partial<Mapping> | undefined {
    const tag = /@(\d+):(\d+)$/.exec(line);
    return tag ? { source: templates[Number(tag[1])], sourceLine: Number(tag[2]) } : undefined;
  }
  const origins = new Map();
  for (const plan of readdirSync("scripts/plans")) {
    const { variants }: { variants: Variant[] } = await import(`./plans/${plan}`);
    for (const variant of variants) {
      const lines = specialise(variant, readTagged).split("\n");
      origins.set(`src/generated/${variant.output}.ts`, lines.map(originOf));
    }
  }
  return origins;
}

const origins = await traceTemplates();

function toTemplate(mapping: Mapping): Mapping {
  if (!mapping.source?.startsWith("src/generated/")) return mapping;
  return { ...mapping, source: undefined, ...origins.get(mapping.source)?.[mapping.sourceLine] };
}

/** The map of a bundle in `folder`, for stack traces. It is exact to the line. */
export function mapOfCode(map: SourceMap, folder: string): string {
  const lines = decode(map, folder).map((line) =>
    line.filter(({ sourceLine }, i) => sourceLine !== line[i - 1]?.sourceLine).map(toTemplate),
  );
  return encode(lines, map.file, folder);
}

/** What stands before the name that a line declares. */
const MODIFIERS =
  /^\s*((export|declare|abstract|static|protected|readonly|get|set|class|interface|type|function|const) )*/;

/** The map of the declarations `text` in `folder`, for "go to definition": both ends of each name. */
export function mapOfTypes(map: SourceMap, folder: string, text: string): string {
  const texts = text.split("\n");
  const lines = decode(map, folder).map((line, i) => {
    const nameStart = (MODIFIERS.exec(texts[i]) as string[])[0].length;
    const name = line.filter(({ column }) => column >= nameStart).slice(0, 2);
    return /^\s*(\/?\*|\}|import )/.test(texts[i]) ? [] : name.map(toTemplate);
  });
  return encode(lines, map.file, folder);
}
