// Paths as the operating system reads them. They are never tidied as text: where `link/..` leads
// depends on the link.
import { Buffer, isUtf8 } from "node:buffer";
import { readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isBytes } from "../base/bytes.js";
import { wrongType } from "../base/errors.js";
import type { Path } from "./file-options.js";
import { hasCode } from "./system-errors.js";

/** What `node:fs` takes. Only a name that is not UTF-8 stays a `Buffer`. */
export type SystemPath = string | Buffer;

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** One character for each byte, so that `node:path` can work on any name. */
const toLatin1 = (path: string | Uint8Array): string => Buffer.from(path).toString("latin1");

function fromLatin1(latin1: string): SystemPath {
  const bytes = Buffer.from(latin1, "latin1");
  return isUtf8(bytes) ? bytes.toString() : bytes;
}

function joinUntidied(directory: string, path: string): string {
  // Windows itself removes `..` as text, and has paths such as `C:file`.
  if (sep === "\\") return resolve(directory, path);
  return isAbsolute(path) ? path : directory + sep + path;
}

/** A path that a later `chdir` does not move. */
export function absolutePath(path: Path): SystemPath {
  const isUrl = typeof (path as URL | undefined)?.href === "string";
  const name = isUrl ? fileURLToPath(path as URL) : path;
  if (typeof name !== "string" && !isBytes(name)) {
    throw wrongType("The path must be a string, a Buffer or a file: URL", path);
  }
  const latin1 = toLatin1(name);
  return fromLatin1(isAbsolute(latin1) ? latin1 : joinUntidied(toLatin1(process.cwd()), latin1));
}

export function directoryOf(path: SystemPath): SystemPath {
  return fromLatin1(dirname(toLatin1(path)));
}

export function beside(path: SystemPath, name: string): SystemPath {
  return fromLatin1(join(dirname(toLatin1(path)), name));
}

/** The file that a write to `path` reaches, even if it is not there yet, by a name with no links. */
export function followLinks(path: SystemPath): SystemPath {
  return resolveLinks(path, "file");
}

function realDirectory(directory: string): string {
  const path = fromLatin1(directory);
  try {
    return toLatin1(realpathSync.native(path, "buffer"));
  } catch {
    // Some drives lack the call, such as Windows RAM disks. Node's other `realpathSync` is no help,
    // as it removes `..` as text. If the fault is in the path, `statSync` throws it.
    statSync(path);
    return dirname(directory) === directory ? directory : toLatin1(resolveLinks(path, "directory"));
  }
}

function resolveLinks(path: SystemPath, type: "file" | "directory"): SystemPath {
  let next = toLatin1(path);
  for (let links = 0; links <= MOST_LINKS; links++) {
    if (type === "file" && next.endsWith(sep)) throw notRegularFile("save to", path);
    const directory = realDirectory(dirname(next));
    const file = fromLatin1(join(directory, basename(next)));
    try {
      next = joinUntidied(directory, toLatin1(readlinkSync(file, "buffer")));
    } catch (error) {
      // It is no link, or is absent.
      if (hasCode(error, "EINVAL", "EISDIR", "UNKNOWN", "ENOENT")) return file;
      throw error;
    }
  }
  throw Object.assign(new Error(`Cannot save to ${path}: too many links`), { code: "ELOOP" });
}

export function notRegularFile(action: "load" | "save to", path: SystemPath): TypeError {
  return new TypeError(`Cannot ${action} ${path}: it is not a regular file`);
}
