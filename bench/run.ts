// npm run bench -- [FILTER ...] [--quick] [--rounds N] [--repeat WORD,...] [--node newest] [--update]
import { execFileSync, execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import {
  formatRow,
  type Report,
  readReport,
  summarise,
  type Trials,
  writeReport,
} from "./results.js";
import { type Scenario, SUITES, type Suite } from "./scenario.js";

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    rounds: { type: "string" },
    repeat: { type: "string" },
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
  return (
    (quick || !flags.quick) && (filters.length === 0 || filters.some((part) => id.includes(part)))
  );
}

function roundsFor({ id, once }: Scenario): number {
  const isRepeated = flags.repeat?.split(",").some((part) => id.includes(part)) ?? true;
  return isRepeated && !once ? rounds : 1;
}

function runContender(suite: string, id: string, name: string): string {
  const command = ["--expose-gc", "--import=tsx", "contender.ts", suite, id, name];
  return execFileSync(node, command, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

/** Alternates the contenders, so that a noisy minute costs all of them alike. */
function runScenario(suite: string, scenario: Scenario): Trials {
  const names = Object.keys(scenario.contenders);
  const trials: Trials = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < roundsFor(scenario); round++) {
    for (const name of names) trials[name].push(JSON.parse(runContender(suite, scenario.id, name)));
  }
  const checksums = names.flatMap((name) => trials[name].map((trial) => trial.checksum));
  if (new Set(checksums).size > 1) {
    throw new Error(`${scenario.id}: ${names.join(", ")} disagree: ${checksums.join(", ")}`);
  }
  return trials;
}

if (!existsSync(`${cwd}/node_modules`)) execSync("npm ci", { cwd, stdio: "inherit" });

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

let measured = 0;
for (const name of SUITES) {
  const suite: Suite = await import(`./suites/${name}.js`);
  for (const scenario of suite.scenarios.filter(isChosen)) {
    console.log(scenario.id);
    const rows = summarise(scenario, runScenario(name, scenario));
    for (const row of rows) console.log(formatRow(row));
    report.rows[scenario.id] = rows;
    // After each scenario, so that a run which stops can be completed with `--update`.
    if (isKept) writeReport(runtime, report);
    measured++;
  }
}

if (measured === 0) {
  console.error(`No scenario's id contains ${filters.join(" or ")}`);
  process.exitCode = 1;
}
