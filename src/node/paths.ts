// Paths as the operating system reads them. They are never tidied as text: where `link/..` leads
// depends on the link.
import { Buffer, isUtf8 } from "node:buffer";
import { readlinkSync, realpathSync } from "node:fs";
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
const spell = (path: string | Uint8Array): string => Buffer.from(path).toString("latin1");

function unspell(spelled: string): SystemPath {
  const bytes = Buffer.from(spelled, "latin1");
  return isUtf8(bytes) ? bytes.toString() : bytes;
}

function from(directory: string, path: string): string {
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
  const spelled = spell(name);
  return unspell(isAbsolute(spelled) ? spelled : from(spell(process.cwd()), spelled));
}

export function directoryOf(path: SystemPath): SystemPath {
  return unspell(dirname(spell(path)));
}

export function beside(path: SystemPath, name: string): SystemPath {
  return unspell(join(dirname(spell(path)), name));
}

/** The file that a write to `path` reaches, even if it is not there yet, by a name with no links. */
export function followLinks(path: SystemPath): SystemPath {
  let next = spell(path);
  for (let links = 0; links <= MOST_LINKS; links++) {
    if (next.endsWith(sep)) throw notRegularFile("save to", path);
    const directory = spell(realpathSync.native(unspell(dirname(next)), "buffer"));
    const file = unspell(join(directory, basename(next)));
    try {
      next = from(directory, spell(readlinkSync(file, "buffer")));
    } catch (error) {
      // It is no link, or is absent.
      if (hasCode(error, "EINVAL", "UNKNOWN", "ENOENT")) return file;
      throw error;
    }
  }
  throw Object.assign(new Error(`Cannot save to ${path}: too many links`), { code: "ELOOP" });
}

export function notRegularFile(action: "load" | "save to", path: SystemPath): TypeError {
  return new TypeError(`Cannot ${action} ${path}: it is not a regular file`);
}
