import { readFileSync } from "node:fs";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a directory",
  EACCES: "permission is denied",
  ERR_ENCODING_INVALID_ENCODED_DATA:
    "it is not UTF-8, or UTF-16 with a byte-order mark; convert it",
};

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

/** The text of a file, without its byte-order mark. Its errors are one line, for a person. */
export function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    // UTF-16 with no mark, and UTF-32, can pass for valid text that is full of these.
    if (text.includes("\0")) throw new Error("it has NUL characters; convert it to UTF-8 text");
    return text;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${path}: ${REASONS[code] ?? message}`);
  }
}
