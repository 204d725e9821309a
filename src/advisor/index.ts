// `node --import unboxed/advisor app.js`: says at exit which built-in maps and sets to replace.
import { writeSync } from "node:fs";
import { isMainThread, threadId } from "node:worker_threads";
import { checkRecentArrays } from "./arrays.js";
import { reportedPlaces } from "./place.js";
import { formatReport } from "./report.js";
import { watchBuiltins } from "./watch.js";

/** Not through `process.stderr`, which the program may have replaced, and a worker cannot flush. */
function print(text: string): void {
  try {
    writeSync(2, text);
  } catch {
    // With stderr closed there is nobody to tell, and the exit code must stay the program's.
  }
}

function report(): void {
  checkRecentArrays();
  const places = reportedPlaces();
  if (isMainThread) print(formatReport("unboxed/advisor", places));
  else if (places.length > 0) print(formatReport(`unboxed/advisor, in worker ${threadId}`, places));
}

if (watchBuiltins()) process.on("exit", report);
else print("unboxed/advisor: cannot watch this program, because Map and Set are frozen.\n");
