// npm run bench -- [FILTER ...] [--quick] [--rounds N] [--repeat WORD,...] [--skip WORD,...]
//                  [--node newest] [--update]
import { execFile, execFileSync, execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs, promisify } from "node:util";
import { compile } from "./compile.js";
import {
  formatRow,
  type Report,
  readReport,
  summarise,
  type Trials,
  writeReport,
} from "./results.js";
import { type Scenario, SUITES, type Suite, type Trial } from "./scenario.js";

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    rounds: { type: "string" },
    repeat: { type: "string" },
    skip: { type: "string" },
    node: { type: "string" },
    update: { type: "boolean" },
  },
});
const rounds = Number(flags.rounds ?? (flags.quick ? 1 : 3));
if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds takes a positive integer");
const cwd = import.meta.dirname;
const node =
  flags.node === "newest" ? `${cwd}/node_modules/.bin/node` : (flags.node ?? process.execPath);

function isChosen({ id, quick }: Scenario): boolean {
  if (flags.skip?.split(",").some((part) => id.includes(part))) return false;
  return (
    (quick || !flags.quick) && (filters.length === 0 || filters.some((part) => id.includes(part)))
  );
}

function roundsFor({ id, once }: Scenario): number {
  const isRepeated = flags.repeat?.split(",").some((part) => id.includes(part)) ?? true;
  return isRepeated && !once ? rounds : 1;
}

// Extra certificates take longer to load than Node itself.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

async function runContender(suite: string, id: string, name: string): Promise<Trial> {
  const command = ["--expose-gc", contenderPath, suite, id, name];
  const { stdout, stderr } = await promisify(execFile)(node, command, { cwd, env });
  process.stderr.write(stderr);
  return JSON.parse(stdout);
}

/** Whether a busy machine would leave its figures as they are. A peak depends on the collector's pace. */
function countsBytesOnly({ id, unit, rows }: Scenario): boolean {
  return !id.includes("peak") && rows.every((row) => (row.unit ?? unit).startsWith("bytes"));
}

/** Alternates the contenders, so that a noisy minute costs all of them alike. */
async function runScenario(suite: string, scenario: Scenario): Promise<Trials> {
  const names = Object.keys(scenario.contenders);
  const trials: Trials = Object.fromEntries(names.map((name) => [name, []]));
  const run = async (name: string) => {
    const trial = await runContender(suite, scenario.id, name);
    trials[name].push(trial);
    for (const [peer, metrics] of Object.entries(trial.peers ?? {})) {
      trials[peer] = [...(trials[peer] ?? []), { metrics, checksum: trial.checksum }];
    }
  };
  for (let round = 0; round < roundsFor(scenario); round++) {
    if (countsBytesOnly(scenario)) await Promise.all(names.map(run));
    else for (const name of names) await run(name);
  }
  const checksums = names.flatMap((name) => trials[name].map((trial) => trial.checksum));
  if (new Set(checksums).size > 1) {
    throw new Error(`${scenario.id}: ${names.join(", ")} disagree: ${checksums.join(", ")}`);
  }
  return trials;
}

if (!existsSync(`${cwd}/node_modules`)) execSync("npm ci", { cwd, stdio: "inherit" });
const contenderPath = await compile();

const runtime = flags.node ? "newest" : "oldest";
const isKept = flags.update || (!flags.quick && filters.length === 0);
const report: Report = {
  node: execFileSync(node, ["--version"], { encoding: "utf8" }).trim().slice(1),
  machine: `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
  rounds,
  rows: {},
  ...(flags.update && readReport(runtime)),
};
console.log(`Node ${report.node}, ${report.machine}. A ratio above 1 has unboxed ahead.`);

const secondsSince = (start: number) => `${((performance.now() - start) / 1000).toFixed(1)} s`;

let measured = 0;
for (const name of SUITES) {
  const suite: Suite = await import(`./suites/${name}.js`);
  for (const scenario of suite.scenarios.filter(isChosen)) {
    console.log(scenario.id);
    const start = performance.now();
    const rows = summarise(scenario, await runScenario(name, scenario));
    for (const row of rows) console.log(formatRow(row));
    console.log(`  (${scenario.id} took ${secondsSince(start)})`);
    report.rows[scenario.id] = rows;
    // After each scenario, so that a run which stops can be completed with `--update`.
    if (isKept) writeReport(runtime, report);
    measured++;
  }
}

if (measured === 0) {
  console.error(`No scenario's id contains ${filters.join(" or ")}`);
  process.exitCode = 1;
} else {
  console.log(`In all, ${secondsSince(0)}.`);
}
