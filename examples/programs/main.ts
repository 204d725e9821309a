// npm run examples: three whole programs, each with the built-ins and with both of our families.
import { execFileSync } from "node:child_process";
import { versionsOf } from "./constructors.js";
import { measure, type Outcome, PROGRAMS } from "./measure.js";

function measureApart(name: string, version: string): Outcome {
  const command = [...process.execArgv, import.meta.filename, name, version];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
}

function compare(name: string): void {
  console.log(PROGRAMS[name].title);
  const answers = versionsOf(PROGRAMS[name]).map((version) => {
    const { answer, millis, mebibytes } = measureApart(name, version);
    const [time, memory] = [millis, mebibytes].map((figure) => figure.toFixed(0).padStart(6));
    console.log(`  ${version.padEnd(20)}${time} ms${memory} MiB at the peak`);
    return answer;
  });
  if (new Set(answers).size > 1) throw new Error(`The answers differ: ${answers.join(" | ")}`);
  console.log(`  Each answers: ${answers[0]}\n`);
}

const [name, version] = process.argv.slice(2);
if (version) console.log(JSON.stringify(measure(name, version)));
else Object.keys(PROGRAMS).forEach(compare);
