// Saves to one file write side by side and may finish in any order, yet the last call must win.
import { Buffer } from "node:buffer";
import type { SystemPath } from "./paths.js";

interface Contest {
  /** How many saves have joined, and how many of them are still running. */
  joined: number;
  running: number;
  /** The number of the save whose contents the file has. */
  winner: number;
  /** Settles when no rename is under way. */
  idle: Promise<unknown>;
}

/** Runs `replace`, unless a later save has replaced the file already. */
export type Commit = (replace: () => Promise<void>) => Promise<void>;

const contests = new Map<string, Contest>();

/** Runs `save`, whose place in the order is the moment of this call. */
export async function inTurn(
  target: SystemPath,
  save: (commit: Commit) => Promise<void>,
): Promise<void> {
  const name = Buffer.from(target).toString("latin1");
  const contest = contests.get(name) ?? {
    joined: 0,
    running: 0,
    winner: 0,
    idle: Promise.resolve(),
  };
  contests.set(name, contest);
  const turn = ++contest.joined;
  contest.running++;
  try {
    await save((replace) => {
      const committed = contest.idle.then(async () => {
        if (contest.winner > turn) return;
        await replace();
        contest.winner = turn;
      });
      contest.idle = committed.catch(() => {});
      return committed;
    });
  } finally {
    if (--contest.running === 0) contests.delete(name);
  }
}
