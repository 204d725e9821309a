import { randomUUID } from "node:crypto";
import { type FileHandle, open, readlink, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";

/**
 * Replaces a file with what `write` writes, so that at every moment, a crash included, the path has
 * either all of the old contents or all of the new. `beforeReplacing` is the last chance to throw.
 */
export async function replaceFile(
  path: string,
  write: (file: FileHandle) => Promise<void>,
  beforeReplacing: () => void,
): Promise<void> {
  const target = await followLinks(path);
  const old = await stat(target).catch(() => undefined);
  if (old && !old.isFile()) throw new TypeError(`Cannot save to ${path}: it is not a regular file`);

  // Beside the target, since a rename is atomic only within one file system.
  const temporary = join(dirname(target), `.unboxed-${randomUUID()}.tmp`);
  const file = await open(temporary, "wx", old?.mode);
  try {
    try {
      // The umask may have narrowed the mode that `open` was given.
      if (old) await file.chmod(old.mode);
      await write(file);
      await file.sync();
    } finally {
      await file.close();
    }
    beforeReplacing();
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncDirectory(dirname(target));
}

/** Where `path` leads, even if nothing is there yet. Renaming onto a link would replace the link. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    const directory = await realpath(dirname(path));
    const next = await readlink(path).catch(() => undefined);
    return next === undefined ? path : followLinks(resolve(directory, next));
  }
}

/** What platforms and file systems answer when they cannot sync a directory at all. */
const UNSUPPORTED = ["EACCES", "EINVAL", "EISDIR", "ENOTSUP", "EPERM"];

/** Makes a rename survive a loss of power. */
async function syncDirectory(path: string): Promise<void> {
  let directory: FileHandle | undefined;
  try {
    directory = await open(path, "r");
    await directory.sync();
  } catch (error) {
    if (!UNSUPPORTED.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  } finally {
    await directory?.close();
  }
}
