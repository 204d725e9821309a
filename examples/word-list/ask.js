// node ask.js FILE WORD: a whole program that opens a table of words and prints one word's number.
// It is plain JavaScript, so that no compiler's start-up is timed with it.
import { readFileSync } from "node:fs";

const [path, word] = process.argv.slice(2);

async function open() {
  if (path.endsWith(".json")) return new Map(JSON.parse(readFileSync(path, "utf8")));
  const { FrozenStringToInt32Map } = await import("unboxed/frozen");
  return FrozenStringToInt32Map.fromBytes(readFileSync(path));
}

const start = performance.now();
const answer = (await open()).get(word) ?? null;
const millis = performance.now() - start;
console.log(JSON.stringify({ answer, millis, peakBytes: process.resourceUsage().maxRSS * 1024 }));
