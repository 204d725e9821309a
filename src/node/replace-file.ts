import { constants, type Stats, statSync } from "node:fs";
import { type FileHandle, open, rename } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { directoryOf, followLinks, notRegularFile, type SystemPath } from "./paths.js";
import { attempt, hasCode } from "./system-errors.js";
import { TemporaryFile } from "./temporary-file.js";
import { inTurn } from "./turns.js";

/** Milliseconds between tries. On Windows a virus scanner or an indexer holds a file briefly. */
const RENAME_PAUSES = [10, 20, 40, 80, 160, 320];

/**
 * Replaces a file with what `write` writes, so that at every moment, a crash included, the path has
 * either all of the old contents or all of the new. `beforeReplacing` is the last chance to throw.
 */
export async function replaceFile(
  path: SystemPath,
  write: (file: FileHandle) => Promise<void>,
  beforeReplacing: () => void,
): Promise<void> {
  // No `await` comes before `inTurn`, so that saves take their turns in the order of the calls.
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw notRegularFile("save to", path);
  // Renaming onto a link would replace the link.
  const target = followLinks(path);

  await inTurn(target, async (commit) => {
    if (old) await checkWritable(target);
    const temporary = new TemporaryFile(target, old?.mode);
    try {
      await temporary.write(async (file) => {
        await write(file);
        if (old) await copyPermissions(old, file);
        await attempt(() => file.sync());
      });
      beforeReplacing();
      await commit(() => renameWithRetries(temporary.path, target, beforeReplacing));
    } finally {
      await temporary.remove();
    }
  });
  await syncDirectoryOf(target);
}

/** A rename needs only permission on the directory, and so would replace a read-only file. */
async function checkWritable(path: SystemPath): Promise<void> {
  await attempt(async () => (await open(path, constants.O_WRONLY)).close(), "ENOENT", "EBUSY");
}

async function copyPermissions({ uid, gid, mode }: Stats, file: FileHandle): Promise<void> {
  const ifAllowed = (step: () => Promise<void>) => attempt(step, "EPERM", "EACCES");
  // Only root can give a file away, but its owner can give it any of their own groups.
  if (!(await ifAllowed(() => file.chown(uid, gid)))) await ifAllowed(() => file.chown(-1, gid));
  // The umask may have narrowed the mode, and `chown` clears some of its bits.
  await ifAllowed(() => file.chmod(mode));
}

async function renameWithRetries(from: SystemPath, to: SystemPath, beforeEach: () => void) {
  for (let tries = 0; ; tries++) {
    beforeEach();
    try {
      return await rename(from, to);
    } catch (error) {
      if (tries === RENAME_PAUSES.length || !hasCode(error, "EPERM", "EBUSY", "EACCES"))
        throw error;
      await sleep(RENAME_PAUSES[tries]);
    }
  }
}

/** Makes a rename survive a loss of power. */
async function syncDirectoryOf(path: SystemPath): Promise<void> {
  async function sync(): Promise<void> {
    const directory = await open(directoryOf(path), "r");
    await directory.sync().finally(() => directory.close());
  }
  try {
    // Windows cannot sync a directory, and nobody can open one that they may not list.
    await attempt(sync, "EACCES", "EISDIR", "EPERM");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const what = `${path} was replaced, but a loss of power may undo that`;
    const error = new Error(`${what}: syncing its directory failed with ${message}`, { cause });
    throw Object.assign(error, { code });
  }
}
