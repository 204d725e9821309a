// npm run bench -- [filter ...] [--quick] [--rounds N] [--node PATH]
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { formatRow, summarise, type Trials } from "./results.js";
import { type Scenario, SUITES, type Suite } from "./scenario.js";

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    rounds: { type: "string" },
    node: { type: "string", default: process.execPath },
  },
});
const rounds = Number(flags.rounds ?? (flags.quick ? 1 : 3));
const cwd = import.meta.dirname;

/** Alternates the contenders, so that a noisy minute costs all of them alike. */
function runScenario(suite: string, scenario: Scenario): Trials {
  const names = Object.keys(scenario.contenders);
  const trials: Trials = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < (scenario.once ? 1 : rounds); round++) {
    for (const name of names) {
      const command = ["--expose-gc", "--import=tsx", "contender.ts", suite, scenario.id, name];
      const output = execFileSync(flags.node, command, {
        cwd,
        stdio: ["ignore", "pipe", "inherit"],
      });
      trials[name].push(JSON.parse(String(output)));
    }
  }
  const checksums = names.flatMap((name) => trials[name].map((trial) => trial.checksum));
  if (new Set(checksums).size > 1) {
    throw new Error(`${scenario.id}: ${names.join(", ")} disagree: ${checksums.join(", ")}`);
  }
  return trials;
}

for (const name of SUITES) {
  if (!existsSync(`${cwd}/suites/${name}.ts`)) continue;
  const suite: Suite = await import(`./suites/${name}.js`);
  for (const scenario of suite.scenarios) {
    if (flags.quick && !scenario.quick) continue;
    if (filters.length > 0 && !filters.some((filter) => scenario.id.includes(filter))) continue;
    console.log(scenario.id);
    for (const row of summarise(scenario, runScenario(name, scenario))) console.log(formatRow(row));
  }
}
