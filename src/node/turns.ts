// Saves to one file write side by side and may finish in any order, yet the last call must win.
import { Buffer } from "node:buffer";
import type { SystemPath } from "./paths.js";

interface SavesToFile {
  /** How many saves have started, and how many of them are still running. */
  started: number;
  running: number;
  /** The turn of the save whose contents the file has. */
  committedTurn: number;
  /** Settles when no rename is under way. */
  idle: Promise<unknown>;
}

/** Runs `replace`, unless a later save has replaced the file already. */
export type Commit = (replace: () => Promise<void>) => Promise<void>;

const savesByFile = new Map<string, SavesToFile>();

/** Runs `save`, whose place in the order is the moment of this call. */
export async function inTurn(
  target: SystemPath,
  save: (commit: Commit) => Promise<void>,
): Promise<void> {
  const name = Buffer.from(target).toString("latin1");
  const saves = savesByFile.get(name) ?? {
    started: 0,
    running: 0,
    committedTurn: 0,
    idle: Promise.resolve(),
  };
  savesByFile.set(name, saves);
  const turn = ++saves.started;
  saves.running++;
  try {
    await save((replace) => {
      const committed = saves.idle.then(async () => {
        if (saves.committedTurn > turn) return;
        await replace();
        saves.committedTurn = turn;
      });
      saves.idle = committed.catch(() => {});
      return committed;
    });
  } finally {
    if (--saves.running === 0) savesByFile.delete(name);
  }
}
