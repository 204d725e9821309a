import { randomUUID } from "node:crypto";
import { closeSync, constants, fstatSync, openSync, type Stats, unlinkSync } from "node:fs";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { beside, type SystemPath } from "./paths.js";

const OWNER_WRITES = 0o200;

const unfinished = new Set<SystemPath>();

function removeUnfinished(): void {
  for (const path of unfinished) {
    try {
      unlinkSync(path);
    } catch {
      // It was renamed just now, or nothing more can be done.
    }
  }
}

/** An empty file that is gone after `remove`, or when the process exits. */
export class TemporaryFile {
  readonly path: SystemPath;
  readonly #created: Stats;

  /** Beside `target`, since a rename is atomic only within one file system. */
  constructor(target: SystemPath, mode = 0o666) {
    this.path = beside(target, `.unboxed-${randomUUID()}.tmp`);
    // At once: another thread could create it just after the exit handler had looked for it.
    const descriptor = openSync(this.path, "wx", mode | OWNER_WRITES);
    if (unfinished.size === 0) process.on("exit", removeUnfinished);
    unfinished.add(this.path);
    this.#created = fstatSync(descriptor);
    closeSync(descriptor);
  }

  async write(write: (file: FileHandle) => Promise<void>): Promise<void> {
    const file = await open(this.path, constants.O_WRONLY | constants.O_NOFOLLOW);
    try {
      const { dev, ino } = await file.stat();
      if (dev !== this.#created.dev || ino !== this.#created.ino) {
        throw new Error(`Another program replaced the temporary file ${this.path}`);
      }
      await write(file);
    } finally {
      await file.close();
    }
  }

  /** It never rejects, so that it hides no error of the save. */
  async remove(): Promise<void> {
    await unlink(this.path).catch(() => {});
    unfinished.delete(this.path);
    if (unfinished.size === 0) process.off("exit", removeUnfinished);
  }
}
