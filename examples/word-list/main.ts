// npm run examples:frozen -- [WORD]: builds the word list once, then asks new processes about a word.
import { WAYS, withTables } from "./tables.js";

const [word = "unboxed"] = process.argv.slice(2);
const mebibytes = (bytes: number) => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

await withTables((ask) => {
  console.log(`A new process opens the word list and looks up "${word}":`);
  for (const way of Object.keys(WAYS) as (keyof typeof WAYS)[]) {
    const { answer, millis, peakBytes, fileBytes } = ask(way, word);
    const found = answer === null ? "no such word" : `word ${answer}`;
    const sizes = `${mebibytes(fileBytes)} on disk, ${mebibytes(peakBytes)} at the peak`;
    console.log(`  ${way.padEnd(22)}${millis.toFixed(0).padStart(5)} ms  ${found}; ${sizes}`);
  }
});
