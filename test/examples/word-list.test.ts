import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import wordListPath from "word-list";
import { WAYS, withTables } from "../../examples/word-list/tables.js";

test("a new process finds a word's line, from frozen bytes as from JSON", async () => {
  const line = readFileSync(wordListPath, "utf8").split("\n").indexOf("frozen");
  const answers = await withTables((ask) =>
    Object.keys(WAYS).map((way) => ask(way, "frozen").answer),
  );
  expect(answers).toEqual([line, line]);
});
