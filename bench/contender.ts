// Runs one contender of one scenario and prints its trial as JSON.
import type { Suite } from "./scenario.js";
import { warmLibrary } from "./warm.js";

const [suiteName, id, contender] = process.argv.slice(2);
const suite: Suite = await import(`./suites/${suiteName}.js`);
const scenario = suite.scenarios.find((candidate) => candidate.id === id);
if (!scenario) throw new Error(`No scenario is named ${id}`);

if (contender.startsWith("unboxed") && !scenario.cold) warmLibrary();
console.log(JSON.stringify(await scenario.contenders[contender]()));
