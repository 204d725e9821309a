// Leads from compiled code to its source. It does not turn on Node's source maps, since that would
// change the program's own stack traces.
import { readFileSync } from "node:fs";
import { findSourceMap, SourceMap } from "node:module";
import { isAbsolute, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Position } from "./place.js";

const toUrl = (file: string, base?: URL): URL =>
  isAbsolute(file) ? pathToFileURL(file) : new URL(file, base);

/** The map that the last comment of a file names, inline or in another file. */
function readSourceMap(file: URL): { map: SourceMap; base: URL } | undefined {
  const comments = [...readFileSync(file, "utf8").matchAll(/\/[/*]# sourceMappingURL=([^\s*]+)/g)];
  if (comments.length === 0) return undefined;
  const url = new URL(comments[comments.length - 1][1], file);
  const isInline = url.protocol === "data:";
  const [type, data] = url.pathname.split(/,(.*)/);
  const inline = () =>
    type.endsWith(";base64") ? Buffer.from(data, "base64").toString() : decodeURIComponent(data);
  const payload = JSON.parse(isInline ? inline() : readFileSync(url, "utf8"));
  const root = payload.sourceRoot ? payload.sourceRoot.replace(/\/?$/, "/") : "";
  return { map: new SourceMap(payload), base: new URL(root, isInline ? file : url) };
}

function originOf({ file, line, column }: Position): Position | undefined {
  const url = toUrl(file);
  // Node has the map of what a loader such as tsx compiled in memory.
  const known = findSourceMap(file);
  const found = known ? { map: known, base: url } : readSourceMap(url);
  const entry = found?.map.findEntry(line - 1, column - 1);
  if (!found || !entry || !("originalSource" in entry)) return undefined;
  const source = toUrl(entry.originalSource, found.base);
  return { file: source.href, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

/** From the working directory, if the file is inside it. */
function shorten(file: string): string {
  const path = file.startsWith("file:") ? fileURLToPath(file) : file;
  const short = isAbsolute(path) ? relative(process.cwd(), path) : path;
  return short.startsWith("..") ? path : short;
}

/** `file:line`, in the source if there is a map that can be read. */
export function formatPosition(position: Position): string {
  for (const locate of [originOf, () => position]) {
    try {
      const found = locate(position);
      if (found) return `${shorten(found.file)}:${found.line}`;
    } catch {
      // The map is missing or damaged, or the working directory is gone.
    }
  }
  return `${position.file}:${position.line}`;
}
