// Writes the docs' figures and charts from the last whole run on each of the two Nodes.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { drawChart } from "./chart.js";
import {
  figure,
  formatCosts,
  formatRatio,
  type Report,
  type RowResult,
  readReport,
} from "./results.js";
import { SUITES, type Suite } from "./scenario.js";

const reports = [readReport("oldest"), readReport("newest")];
const [oldest] = reports;
const suites: Suite[] = await Promise.all(SUITES.map((name) => import(`./suites/${name}.js`)));
const fileAt = (path: string) => new URL(`../${path}`, import.meta.url);

function rowsOf({ node, rows }: Report, id: string): RowResult[] {
  if (rows[id]) return rows[id];
  throw new Error(`Node ${node} has no figures for ${id}: run it with --update`);
}

function rowNamed(label: string, report = oldest): RowResult {
  const row = Object.values(report.rows)
    .flat()
    .find((each) => each.label === label);
  if (!row) throw new Error(`No row is labelled "${label}"`);
  return row;
}

function table(head: string[], body: string[][]): string {
  return [head, head.map(() => "---"), ...body]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

/** Replaces what stands between a page's two markers. */
function fillIn(path: string, text: string): void {
  const page = readFileSync(fileAt(path), "utf8");
  const marked = /(?<=<!-- measured -->\n).*(?=<!-- end -->)/s;
  if (!marked.test(page)) throw new Error(`${path} has no place for figures`);
  writeFileSync(
    fileAt(path),
    page.replace(marked, () => `\n${text}\n\n`),
  );
}

const times = ({ ratio }: RowResult) => `${ratio?.median.toFixed(1)}×`;
const nodes = reports.map(({ node }) => `Node ${node.split(".")[0]}`);

function writeFigures(): void {
  const cell = (row: RowResult) =>
    row.ratio ? `**${formatRatio(row)}** ${formatCosts(row)}` : formatCosts(row);
  const sections = suites.map(({ title, scenarios }) => {
    const [rows, newest] = reports.map((report) =>
      scenarios.flatMap(({ id }) => rowsOf(report, id)),
    );
    const body = rows.map((row, i) => [row.label, cell(row), cell(newest[i])]);
    return `## ${title}\n\n${table(["Work", ...nodes], body)}`;
  });
  const versions = reports.map(({ node }) => node).join(" and ");
  const method = `Measured on ${oldest.machine}, with Node ${versions}, in up to ${Math.max(...reports.map(({ rounds }) => rounds))} rounds.`;
  fillIn("docs/figures.md", [method, ...sections].join("\n\n"));
}

function writeChart(name: string, title: string, sizes: string[], suffix: string): void {
  const costs = (Class: string, contender: (names: string[]) => string) =>
    sizes.map((size) => {
      const row = rowNamed(`${Class}, ${size}${suffix}`);
      return row.costs[contender(Object.keys(row.costs))];
    });
  const lines = [
    { name: "Map", costs: costs("Int32ToInt32Map", () => "Map") },
    ...["Int32ToInt32Map", "UnorderedInt32ToInt32Map"].map((Class) => ({
      name: Class,
      costs: costs(Class, ([ours]) => ours),
    })),
  ];
  writeFileSync(
    fileAt(`docs/charts/${name}.svg`),
    drawChart({ title: `${title}, on ${nodes[0]}. Lower is better.`, sizes, lines }),
  );
}

function writePrograms(): void {
  const body = suites[SUITES.indexOf("programs")].scenarios.map(({ id }) => {
    const [time, memory, ...unordered] = rowsOf(oldest, id);
    const gain = (rows: RowResult[]) => `${times(rows[0])} as fast, ${times(rows[1])} as lean`;
    const [millis, mebibytes] = [time, memory].map(({ costs }) => figure(costs["built-ins"]));
    return [
      time.label.replace(": time", ""),
      `${millis} ms, ${mebibytes} MiB`,
      gain([time, memory]),
      gain(unordered),
    ];
  });
  fillIn(
    "docs/performance.md",
    table([`On ${nodes[0]}`, "Built-ins", "`unboxed`", "`unboxed/unordered`"], body),
  );
}

function writeHeadlines(): void {
  const body = [
    ["Int32ToInt32Map", "Map"],
    ["UnorderedInt32ToInt32Map", "Map"],
    ["LongSet", "Set"],
    ["UnorderedLongSet", "Set"],
  ].map(([Class, builtin]) => [
    `\`${Class}\` against \`${builtin}\``,
    ...["hit", "miss", "insert"].map((work) => times(rowNamed(`${Class}, 1M: ${work}`))),
    times(rowNamed(Class)),
  ]);
  fillIn(
    "README.md",
    table(
      [`A million keys, on ${nodes[0]}`, "Key present", "Key absent", "Insert", "Memory"],
      body,
    ),
  );
}

const SIZES = ["1k", "10k", "100k", "1M", "10M"];
mkdirSync(fileAt("docs/charts"), { recursive: true });
writeChart("hit", "Nanoseconds to get a key that is there", SIZES, ": hit");
writeChart("insert", "Nanoseconds to insert a key, growing from empty", SIZES, ": insert");
writeChart("memory", "Bytes for each entry", ["10", "100", ...SIZES], "");
writeFigures();
writePrograms();
writeHeadlines();
