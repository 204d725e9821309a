// Which class the advisor names, and that the class then holds what the built-in did.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { advise, adviseOnLines } from "./advise.js";

/** A program that writes 2,000 entries, and does `before` and `after` to the table `t`. */
const map = (key, value, { before = "", after = "", size = 2000 } = {}) =>
  `const t = new Map(); ${before}; for (let i = 0; i < ${size}; i++) t.set(${key}, ${value}); ${after}`;
const set = (key, { before = "", after = "", size = 2000 } = {}) =>
  `const t = new Set(); ${before}; for (let i = 0; i < ${size}; i++) t.add(${key}); ${after}`;

const pairs = (other) => set('i + "," + -i', { after: `t.add(${JSON.stringify(other)})` });
const FEW_STRINGS = "keep the Set: too few strings for StringSet to gain";
const PAIRS = "Int32PairSet from unboxed/tuples";
const MULTIMAP = "Int32ToInt32Multimap from unboxed/multimaps";

// biome-ignore format: a case to a line
const CASES = [
  [set("i"), "Int32Set"],
  [set("i", { size: 1000, after: "t.add(-0)" }), "Int32Set"],
  [set("i", { size: 999 }), undefined],
  [set("i", { after: "t.add(2 ** 31)" }), "Float64Set"],
  [set("i", { before: "t.add(0.5); t.clear()" }), "Float64Set"],
  [set("i", { after: "t.clear(); t.add(NaN)" }), "Float64Set"],
  [set("BigInt(i)"), "LongSet"],
  [set("BigInt(i)", { after: "t.add(2n ** 63n)" }), "Uint64Set"],
  [set("BigInt(-i)", { after: "t.add(2n ** 63n)" }), "keep the Set: no 64-bit type holds all of its keys"],
  [set("i", { before: 't.add("a"); t.delete("a")' }), "keep the Set: no class takes all of these types of key"],
  [set("new Uint8Array(1)"), "keep the Set: no class takes objects as keys"],
  [set('"k" + i'), FEW_STRINGS],
  [set('"k" + i', { size: 20_000 }), "StringSet, if its keys are fresh"],

  [map("i", "i"), "Int32ToInt32Map"],
  [map("i", "i", { after: "t.set(0, -0)" }), "Int32ToFloat64Map"],
  [map("i", "i", { before: "t.set(0, null)" }), "Int32Map"],
  [map("i", "BigInt(-i)"), "Int32ToLongMap"],
  [map("i", "2n ** 63n"), "Int32Map"],
  [map("i / 2", "({})"), "Float64Map"],
  ["new Map(Array.from({ length: 1000 }, (_, i) => [i, i]))", "Int32ToInt32Map"],
  ["const t = Object.freeze(new Set([0.5])); t.clear(); for (let i = 0; i < 1000; i++) t.add(i)", "Float64Set"],
  ["const t = structuredClone(new Set([0.5])); for (let i = 0; i < 1000; i++) t.add(i)", "Float64Set"],

  [pairs("2147483647,-2147483648"), PAIRS],
  ...["1:2", "1,2,3", "01,2", "-0,2", "1,", "1,2,", "1", "", "1.5,2", "2147483648,0", "1, 2"].map((key) => [pairs(key), FEW_STRINGS]),
  [set('i + "-" + -i'), PAIRS],
  [set('[i, i, i, i].join()'), FEW_STRINGS],
  [set('i + "," + i + ":" + i'), FEW_STRINGS],
  [map('[i, -i, 0].join(", ")', "0.5"), "Int32TripleToFloat64Map from unboxed/tuples"],
  [map('i + ":" + i', "[i]"), "Int32PairMap from unboxed/tuples"],

  [map("i", "[i]"), MULTIMAP],
  [map("i", "[]", { after: "for (let i = 0; i < 1e5; i++) t.get(i % 3).push(i)" }), MULTIMAP],
  [map("i", "[]"), "Int32Map"],
  [map("i", "[i]", { after: "t.get(5).push(0.5)" }), "Int32Map"],
  [map("i", "[i]", { after: 'for (let i = 0; i < 1e4; i++) t.get(5).push(i === 500 ? "a" : i)' }), "Int32Map"],
  [map("i", "[i]", { after: "const [a, b] = [t.get(1), t.get(2)]; a.push({}); for (let i = 0; i < 99; i++) t.get(9)" }), "Int32Map"],
  [map("i", "[i]", { before: 't.set(-1, []); t.get(-1).push("a")' }), "Int32Map"],
  [map("i", "[i]", { after: 'for (const list of t.values()) list.push("a")' }), "Int32Map"],
  [map("i / 2", "[i]"), "Float64Map"],
  [map("i", "i % 2 ? [i] : new Set([i])"), "Int32Map"],
  [map("BigInt(i)", "new Set([i])"), "LongToInt32SetMultimap from unboxed/multimaps"],
  [map("i", "new Set([i])", { before: "const s = new Set(); t.set(-1, s)", after: "s.add(0.5)" }), "Int32Map"],
  [map("i", "new Set([i])", { after: "const s = t.get(1); new Map([[0, s]]); s.add(0.5)" }), "Int32Map"],
];

describe("the advice on", () => {
  const rows = adviseOnLines(CASES.map(([program]) => program));
  test.each(CASES.map((each, i) => [...each, rows[i]]))("%s", (_, advice, row) => {
    expect(row?.advice.replace(", to save memory", "")).toBe(advice);
  });
});

test.each(["unboxed/tuples", "unboxed/multimaps"])(
  "each class that it names of %s is there",
  async (from) => {
    const keys =
      from === "unboxed/tuples"
        ? ['i + ",0"', 'i + ",0,0"']
        : ["i", "BigInt(i)", "2n ** 63n + BigInt(i)", '"k" + i'];
    const values = from === "unboxed/tuples" ? ["i", "0.5", "1n", "null"] : ["[i]", "new Set([i])"];
    const rows = adviseOnLines(keys.flatMap((key) => values.map((value) => map(key, value))));
    const names = new Set(rows.map(({ advice }) => advice.split(` from ${from}`)[0]));
    expect(names.size).toBe(8);
    expect(Object.keys(await import(from))).toEqual(expect.arrayContaining([...names]));
  },
);

test("it promises a small table only memory", () => {
  const rows = adviseOnLines([set("i", { size: 19_999 }), set("i", { size: 20_000 })]);
  expect(rows.map(({ advice }) => advice)).toEqual(["Int32Set, to save memory", "Int32Set"]);
  expect(advise(set("i")).stderr).toContain("little to gain");
});

test("the class that is named takes every write, and ends as the built-in does", async () => {
  const unboxed = await import("unboxed");
  const usual = fc.constantFrom("i", "i / 4", "BigInt(i)", "BigInt(-i)", '"k" + i');
  // biome-ignore format: the edges of each type
  const odd = fc.constantFrom(
    "-0", "NaN", "2 ** 31 - 1", "2 ** 31", "-(2 ** 31)", "-(2 ** 31) - 1", "2n ** 63n - 1n", "2n ** 63n",
    "-(2n ** 63n)", "-(2n ** 63n) - 1n", "2n ** 64n - 1n", "2n ** 64n", '"\\ud800"', "undefined", "true",
  );
  const key = fc.oneof(
    odd,
    usual.map((text) => text.replace(/\bi\b/, "7")),
  );
  const writes = fc
    .array(fc.tuple(key, odd, fc.boolean()), { maxLength: 1 })
    .map((each) =>
      each.map(([k, v, goes]) => `t.set(${k}, ${v}); ${goes ? `t.delete(${k})` : ""}`).join(";"),
    );
  const programs = fc
    .sample(fc.tuple(usual, usual, writes, writes), 200)
    .map(([k, v, before, after]) => map(k, v, { before, after, size: 1000 }));

  const names = adviseOnLines(programs).map(({ advice }) => /\w+Map\b/.exec(advice)?.[0]);
  expect(new Set(names).size).toBeGreaterThan(12);
  for (const [i, program] of programs.entries()) {
    if (!names[i]) continue;
    const run = new Function("Map", `${program}; return [...t];`);
    expect(run(unboxed[names[i]]), program).toEqual(run(Map));
  }
});
