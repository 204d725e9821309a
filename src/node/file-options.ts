import { checkFunction, checkObject } from "../base/checks.js";
import { unexpectedArgument } from "../base/unused-arguments.js";

/** How far a `save` or `load` has come. */
export interface Progress {
  /** The bytes written or read so far. */
  readonly bytes: number;
  /** The entries written or read so far. */
  readonly entries: number;
  /** The share of the work that is done, from 0 to 1. */
  readonly fraction: number;
}

export interface FileOptions {
  /** An `AbortSignal`. Aborting rejects with its reason. */
  readonly signal?: { throwIfAborted(): void };
  /** Called after each block of about 1 MiB, and last with `fraction` 1. */
  readonly onProgress?: (progress: Progress) => void;
}

/** A path, as text or as bytes, or a `file:` URL. */
export type Path = string | Uint8Array | { readonly href: string; readonly protocol: string };

export function checkFileOptions(options: FileOptions): void {
  checkObject("options", options);
  if (typeof options === "function") {
    throw unexpectedArgument(options, "save and load take no callback, and return a promise");
  }
  if ("throwIfAborted" in options) throw unexpectedArgument(options, "pass a signal as { signal }");
  if (options.onProgress !== undefined) checkFunction("onProgress", options.onProgress);
  options.signal?.throwIfAborted();
}
