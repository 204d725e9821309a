import { execFileSync } from "node:child_process";
import { nanosPerOperation } from "../measure.js";
import type { Scenario, Trial } from "../scenario.js";

export const title = "Start-up";

// Extra certificates can nearly double the time of a bare Node, which would flatter us.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function start(code: string): Trial {
  const run = () =>
    execFileSync(process.execPath, ["--input-type=module", "--eval", code], { env });
  return { metrics: { start: nanosPerOperation(1, run, { samples: 11 }) / 1e6 }, checksum: 0 };
}

export const scenarios: Scenario[] = [
  {
    id: "startup",
    unit: "ms",
    contenders: { unboxed: () => start('import "unboxed"'), "bare Node": () => start("0") },
    // Adding half of Node's own time would give a ratio of two thirds.
    rows: [{ label: 'a process that imports "unboxed"', metrics: ["start"], target: 0.67 }],
  },
];
