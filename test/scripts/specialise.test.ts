import { expect, test } from "vitest";
import { specialise } from "../../scripts/specialise.js";

function run(source, substitutions, without) {
  const text = specialise(source, { template: "t", output: "o", substitutions, without });
  return text.slice(text.indexOf("\n") + 1);
}

test("substitutes whole words, longest first, in one pass", () => {
  expect(run("A B AB A<V> V $", { A: "B", B: "A", "A<V>": "$&", V: "W" })).toBe("B A AB $& W $");
});

test("drops named regions, nested ones too, and every marker", () => {
  const source = [
    "a",
    "// #region x",
    "b",
    "  // #region y",
    "c",
    "  // #endregion",
    "// #endregion",
  ];
  expect(run(source.join("\n"), {}, ["y"])).toBe("a\nb");
  expect(run(source.join("\n"), {}, ["x", "y"])).toBe("a");
});

test("fails when the template lacks what a variant changes", () => {
  expect(() => run("AB", { A: "" })).toThrow('t: nothing matches "A"');
  expect(() => run("a", {}, ["x"])).toThrow('no region is named "x"');
  expect(() => run("// #region x", {})).toThrow("never ends");
});
