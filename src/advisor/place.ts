// The places in a program where tables became large.
import { runInNewContext } from "node:vm";
import type { Kinds } from "./kinds.js";

/** The size from which a table is reported. */
export const LARGE = 1000;

export type Builtin = "Map" | "Set";

/** Lines and columns count from 1. The file is a path or a URL. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A write, and the sum of all the tables that it made large. */
export class Place {
  readonly builtin: Builtin;
  /** None for a write by Node or by this library, which is not the user's to change. */
  readonly position: Position | undefined;
  tables = 0;
  greatestSize = 0;
  keys: Kinds = 0;
  values: Kinds = 0;
  /** A write failed with "maximum size exceeded". */
  hasOverflowed = false;

  constructor(builtin: Builtin, position?: Position) {
    this.builtin = builtin;
    this.position = position;
  }
}

export type ReportedPlace = Place & { readonly position: Position };

/** A context of its own has its own `Error`, whose settings the program neither sees nor changes. */
const captureStack: (above?: object) => NodeJS.CallSite[] = runInNewContext(`
  Error.stackTraceLimit = 8;
  Error.prepareStackTrace = (_, frames) => frames;
  (function capture(above = capture) {
    const target = {};
    Error.captureStackTrace(target, above);
    return target.stack;
  })`);

/** Without a scheme, and with forward slashes: ES modules have URLs, and CommonJS has paths. */
function normalise(file: string): string {
  return file.startsWith("file:")
    ? decodeURIComponent(new URL(file).pathname)
    : file.replaceAll("\\", "/");
}

/** The folder of this library's builds. There is none if a bundler has put it into the program. */
function findLibrary(): string | undefined {
  const file = normalise(captureStack()[0].getFileName() ?? "");
  const ownPath = ["bundled/advisor.js", "commonjs/advisor/index.js"].find((path) =>
    file.endsWith(`/dist/${path}`),
  );
  return ownPath && file.slice(file.startsWith("/") ? 1 : 0, -ownPath.length);
}

const library = findLibrary();

function isUsers(file: string): boolean {
  const path = normalise(file);
  if (path.startsWith("node:") || path.includes("/node_modules/unboxed/dist/")) return false;
  return library === undefined || !path.includes(library);
}

const places: Record<string, Place> = Object.create(null);

/** The place of the call to `method` that is now running on `table`. */
export function placeOfCall(method: object, table: object, builtin: Builtin): Place {
  // The small form of our own sets and maps, which in a bundle no path gives away.
  if ("isUnboxedForm" in table) return new Place(builtin);
  // The engine's own frames, such as `new Map`, have no file. Nor has code from `eval`.
  const frame = captureStack(method).find((each) => each.getFileName());
  const file = frame?.getFileName() ?? "<unknown>";
  const [line, column] = [frame?.getLineNumber() ?? 0, frame?.getColumnNumber() ?? 0];
  const name = `${builtin} ${file}:${line}:${column}`;
  places[name] ??= new Place(builtin, isUsers(file) ? { file, line, column } : undefined);
  return places[name];
}

/** Largest first. */
export function reportedPlaces(): ReportedPlace[] {
  return Object.values(places)
    .filter((place): place is ReportedPlace => place.position !== undefined)
    .sort((a, b) => b.greatestSize - a.greatestSize);
}
