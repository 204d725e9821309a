// npm run bench -- [WORD ...] [--quick] [--skip WORD,...] [--node newest] [--rounds N]
//                  [--minutes N] [--resume]
import { execFile, execFileSync, execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs, promisify } from "node:util";
import { compile } from "./compile.js";
import { discard, keep, type Measurement, readKept, roundsOf } from "./kept.js";
import { formatRow, summarise, type Trials } from "./results.js";
import { type Scenario, SUITES, type Suite, type Trial } from "./scenario.js";

const { values: flags, positionals: words } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    skip: { type: "string" },
    node: { type: "string" },
    rounds: { type: "string" },
    minutes: { type: "string", default: "24" },
    resume: { type: "boolean" },
  },
});
const rounds = Number(flags.rounds ?? (flags.quick ? 1 : 3));
if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds takes a positive integer");
const budget = Number(flags.minutes) * 60;
if (!(budget >= 0)) throw new Error("--minutes takes a number from 0");
const cwd = import.meta.dirname;
const nodePath =
  flags.node === "newest" ? `${cwd}/node_modules/.bin/node` : (flags.node ?? process.execPath);

const { dependencies } = JSON.parse(readFileSync(`${cwd}/package.json`, "utf8"));
if (Object.keys(dependencies).some((name) => !existsSync(`${cwd}/node_modules/${name}`))) {
  execSync("npm ci", { cwd, stdio: "inherit" });
}
const contenderPath = await compile();
const node = execFileSync(nodePath, ["--version"], { encoding: "utf8" }).trim().slice(1);
const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB`;

interface Job {
  readonly suite: string;
  readonly scenario: Scenario;
  /** The rounds so far. */
  done: Measurement;
  hasFailed?: boolean;
}

/** A word names a suite, or is part of a scenario's id. */
function isChosen(suite: string, { id, quick, optional }: Scenario): boolean {
  const isInId = (word: string) => id.includes(word);
  if (flags.skip?.split(",").some((word) => word === suite || isInId(word))) return false;
  if (flags.quick && !quick) return false;
  if (optional) return words.some((word) => id.startsWith(word));
  return words.length === 0 || words.includes(suite) || words.some(isInId);
}

async function chooseJobs(): Promise<Job[]> {
  const jobs: Job[] = [];
  for (const suite of SUITES) {
    const { scenarios }: Suite = await import(`./suites/${suite}.js`);
    for (const scenario of scenarios.filter((each) => isChosen(suite, each))) {
      // All at the start, so that a run which stops leaves no older figures among its own.
      if (!flags.resume && !flags.quick) discard(node, scenario.id);
      const kept = flags.resume ? readKept(node, scenario.id) : undefined;
      jobs.push({ suite, scenario, done: kept ?? { node, machine, seconds: 0, trials: {} } });
    }
  }
  return jobs;
}

// Extra certificates take longer to load than Node itself.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Whether a busy machine would leave its figures as they are. A peak depends on the collector's pace. */
function countsBytesOnly({ id, unit, rows }: Scenario): boolean {
  return !id.includes("peak") && rows.every((row) => (row.unit ?? unit).startsWith("bytes"));
}

/** The job's trials, with one more for each contender. They run back to back, to meet the same noise. */
async function runRound({ suite, scenario, done }: Job): Promise<Trials> {
  const trials = { ...done.trials };
  function add(name: string, trial: Trial): void {
    trials[name] = [...(trials[name] ?? []), trial];
  }
  async function run(name: string): Promise<void> {
    const command = ["--expose-gc", contenderPath, suite, scenario.id, name];
    const { stdout, stderr } = await promisify(execFile)(nodePath, command, { cwd, env });
    process.stderr.write(stderr);
    const { peers = {}, ...trial }: Trial = JSON.parse(stdout);
    add(name, trial);
    for (const [peer, metrics] of Object.entries(peers)) {
      add(peer, { metrics, checksum: trial.checksum });
    }
  }
  const names = Object.keys(scenario.contenders);
  if (countsBytesOnly(scenario)) await Promise.all(names.map(run));
  else for (const name of names) await run(name);
  const checksums = names.flatMap((name) => trials[name].map((trial) => trial.checksum));
  if (new Set(checksums).size > 1) {
    throw new Error(`${names.join(", ")} disagree: ${checksums.join(", ")}`);
  }
  return trials;
}

/** Runs the job's round of that number, if it is the next. A failure stops only this job. */
async function advance(job: Job, round: number): Promise<void> {
  const { scenario, done } = job;
  if (job.hasFailed || roundsOf(done) !== round - 1) return;
  const start = performance.now();
  try {
    const trials = await runRound(job);
    const seconds = (performance.now() - start) / 1000;
    job.done = { ...done, trials, seconds: done.seconds + seconds };
    console.log(`${scenario.id}, round ${round}, ${seconds.toFixed(1)} s`);
    for (const row of summarise(scenario, trials)) console.log(formatRow(row));
    if (!flags.quick) keep(scenario.id, job.done);
  } catch (error) {
    console.error(`${scenario.id} failed: ${(error as Error).message}`);
    job.hasFailed = true;
    discard(node, scenario.id);
  }
}

const jobs = await chooseJobs();
const secondsSpent = () => jobs.reduce((sum, { done }) => sum + done.seconds, 0);
const secondsPerRound = ({ done }: Job) => done.seconds / (roundsOf(done) || 1);

if (jobs.length === 0) {
  console.error(`No suite or scenario matches ${words.join(" or ")}`);
  process.exit(1);
}
console.log(`Node ${node}, ${machine}. A ratio above 1 has unboxed ahead.`);

// Everything runs once, and the headlines get all their rounds. The time that is left goes to the
// rest, the quickest first: how often a scenario runs never depends on what it shows.
for (const job of jobs) await advance(job, 1);
const repeated = jobs.filter(({ scenario }) => !scenario.once);
for (let round = 2; round <= rounds; round++) {
  for (const job of repeated) if (job.scenario.headline) await advance(job, round);
}
repeated.sort((a, b) => secondsPerRound(a) - secondsPerRound(b));
for (let round = 2; round <= rounds; round++) {
  for (const job of repeated) {
    if (secondsSpent() + secondsPerRound(job) <= budget) await advance(job, round);
  }
}

console.log(`In all, ${(secondsSpent() / 60).toFixed(1)} minutes.`);
const failed = jobs.filter(({ hasFailed }) => hasFailed).map(({ scenario }) => scenario.id);
if (failed.length > 0) {
  console.error(`These failed: ${failed.join(", ")}`);
  process.exitCode = 1;
}
