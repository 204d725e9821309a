// Run by Jest with its default settings, in the node and the jsdom environment.
const { Float64Set, Int32Set, Int32ToInt32Map, PackedMap, StringSet } = require("unboxed");
const { groupBy } = require("unboxed/columns");
const { murmur3_32 } = require("unboxed/hash");
const { int, utf8 } = require("unboxed/serializers");
const { subjects } = require("./subjects.cjs");

/** The message of an assertion that must fail, without its colours. */
function failure(assertion) {
  try {
    assertion();
  } catch (error) {
    if (!error.matcherResult) throw error;
    return require("node:util").stripVTControlCharacters(error.message);
  }
  throw new Error("It passed");
}

test("every entry point loads", () => {
  const paths = Object.keys(require("unboxed/package.json").exports);
  // Importing the advisor would start it.
  for (const path of paths.filter((each) => each !== "./advisor")) {
    expect(Object.keys(require(`unboxed${path.slice(1)}`))).not.toEqual([]);
  }
});

test("text works, with or without TextEncoder", () => {
  const text = "é😀".repeat(100);
  expect([...StringSet.fromBytes(new StringSet([text]).toBytes())]).toEqual([text]);
  expect(new PackedMap({ keys: int, values: utf8 }).set(1, text).get(1)).toBe(text);
  expect(String(murmur3_32().hashString("a"))).toBe("b269253c");
  expect(groupBy([text, "b", text]).size).toBe(2);
});

(typeof window === "undefined" ? test : test.skip)("files work", async () => {
  const { load, save } = require("unboxed/node");
  await save("jest.bin", new StringSet(["é"]));
  expect(await load("jest.bin", StringSet)).toEqual(new StringSet(["é"]));
});

describe.each(subjects)("$name", ({ of }) => {
  test("is equal by its contents", () => {
    expect({ one: of(1, 2) }).toStrictEqual({ one: of(1, 2) });
    expect(of(1, 2)).not.toEqual(of(1, 3));
  });

  test("a failure shows a diff", () => {
    const message = failure(() => expect(of(1, 2)).toEqual(of(1, 33)));
    expect(message).toMatch(/^- .*33/m);
    expect(message).toMatch(/^\+ .*2/m);
  });

  test("so do the other matchers", () => {
    const called = jest.fn();
    called(of(1));
    const assertions = [
      () => expect({ one: of(1) }).toStrictEqual({ one: of(33) }),
      () => expect({ one: of(1) }).toMatchObject({ one: of(33) }),
      () => expect({ one: of(1) }).toHaveProperty("one", of(33)),
      () => expect([of(1)]).toContainEqual(of(33)),
      () => expect(called).toHaveBeenCalledWith(of(33)),
    ];
    for (const assertion of assertions) expect(failure(assertion)).toMatch(/33/);
  });

  test("so does a failure beside it, with or without a matcher", () => {
    for (const held of [{ one: of(1) }, expect.objectContaining({ one: of(1) })]) {
      const actual = { held: { one: of(1) }, count: 1 };
      expect(failure(() => expect(actual).toEqual({ held, count: 2 }))).toMatch(/^- +"count": 2/m);
    }
  });
});

test("it never equals a built-in, though both print alike: compare a copy", () => {
  for (const other of [new Set([1]), new Float64Set([1])]) {
    const message = failure(() => expect({ ids: new Int32Set([1]) }).toEqual({ ids: other }));
    expect(message).toMatch(/serializes to the same string/);
  }
  expect(new Set(new Int32Set([1]))).toEqual(new Set([1]));
});

test("a snapshot is the built-in's", () => {
  expect(new Int32ToInt32Map([[1, 2]])).toMatchInlineSnapshot(`
Map {
  1 => 2,
}
`);
});
