// What the report says and where it points, and that the program is none the wiser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { describe, expect, test } from "vitest";
import { advise, node, project, rowsOf, write } from "./advise.js";

const FILL = "const ids = new Set(); for (let i = 0; i < 1000; i++) ids.add(i);";
const NOTHING = "unboxed/advisor: nothing to advise. No Map or Set reached 1,000 entries.\n";
const placesOf = ({ stderr }) => rowsOf(stderr).map(({ place }) => place);

test("the manual's program gives the manual's report", () => {
  const page = readFileSync("docs/advisor.md", "utf8");
  const [[, program], [, report]] = page.matchAll(/^```(?:mjs|text)\n(.*?)^```/gms);
  expect(advise(program).stderr).toBe(`\n${report}`);
});

test("a row sums up the tables of one place", () => {
  const { rows } = advise(`for (const [size, last] of [[1500, 0], [3000, 0.5], [999, "a"]]) {
    const map = new Map();
    for (let i = 0; i < size; i++) map.set(i, i);
    map.set(0, last).delete(1);
  }`);
  const advice = "Int32ToFloat64Map, to save memory";
  expect(rows).toEqual([
    { place: "app.mjs:3", tables: "2", largest: "3,000", keys: "int32", values: "number", advice },
  ]);
});

test("it says when it has nothing to advise", () => {
  expect(advise("new Map([[1, 2]])").stderr).toBe(NOTHING);
  expect(advise(FILL.replace("add(i)", "add({})")).stderr).toMatch(
    /nothing to advise.*keep the Set/s,
  );
});

// The engine's own limit takes too long to reach here. test/runtimes reaches it.
test("it reports on a program that dies of a full table", () => {
  write(
    "limit.mjs",
    `const { add } = Set.prototype;
    Set.prototype.add = function (key) {
      if (this.size === 1000) throw new RangeError("Set maximum size exceeded");
      return add.call(this, key);
    };`,
  );
  const flags = ["--import=./limit.mjs"];
  const { status, stderr, rows } = advise(`${FILL}\nids.add(0.5);`, { flags });
  expect(status).toBe(1);
  expect(stderr).toContain("RangeError: Set maximum size exceeded");
  expect(stderr).toContain("The Set at app.mjs:1 was full");
  expect(rows).toMatchObject([{ largest: "1,000", keys: "number" }]);
});

test("a worker has a report of its own", () => {
  const { stderr } = advise(`import { isMainThread, Worker } from "node:worker_threads";
    if (isMainThread) new Worker(new URL(import.meta.url));
    else { ${FILL} }`);
  expect(stderr).toMatch(/in worker 1: .*app\.mjs:3.*nothing to advise/s);
});

describe("the library's own tables are left out", () => {
  const USE = `const words = Array.from({ length: 3000 }, (_, i) => "w" + i);
    const set = new StringSet(words).clone();
    const map = new StringMap(words.map((word) => [word, 1]));`;

  test.each([[[]], [["--no-experimental-require-module"]]])("by require, with %j", (flags) => {
    const code = `const { StringMap, StringSet } = require("unboxed"); ${USE}
      map.contents; require("unboxed/columns").unique(words);`;
    expect(advise(code, { file: "app.cjs", flags }).stderr).toBe(NOTHING);
  });

  test("in a minified bundle, which keeps the advisor too", async () => {
    write(
      "main.mjs",
      `import "unboxed/advisor"; import { StringMap, StringSet } from "unboxed"; ${USE} ${FILL}`,
    );
    const output = { file: join(project, "bundle.mjs"), minify: true };
    await build({ input: join(project, "main.mjs"), platform: "node", output });
    expect(rowsOf(node("bundle.mjs").stderr)).toMatchObject([{ keys: "int32" }]);
  });
});

describe("the place is in the source", () => {
  const SOURCE = `interface Unused {\n  a: 1;\n}\n\nexport const size: number = 1000;\n${FILL}\nconsole.log(new Error().stack);`;

  test.each([
    ["out/app.mjs", "esm", true],
    ["out/app.cjs", "cjs", "inline"],
  ])("of %s, by its map", async (file, format, sourcemap) => {
    write("src/app.ts", SOURCE);
    const output = { file: join(project, file), format, sourcemap, minify: true };
    await build({ input: join(project, "src/app.ts"), output });
    const result = node("--import=unboxed/advisor", file);
    expect(placesOf(result)).toEqual([`${join("src", "app.ts")}:6`]);
    expect(result.stdout).not.toContain("app.ts");
  });

  test("under tsx", () => {
    expect(placesOf(advise(SOURCE, { file: "app.ts", flags: ["--import=tsx"] }))).toContain(
      "app.ts:6",
    );
  });

  test.each(["missing.map", "data:application/json,{"])("unless its map is %s", (url) => {
    expect(placesOf(advise(`${FILL}\n//# source${"Mapping"}URL=${url}`))).toEqual(["app.mjs:1"]);
  });
});

describe("the program", () => {
  test("gives the same output and exit code, and none of its data is printed", () => {
    const code = `const log = [];
      const spy = (target) => new Proxy(target, new Proxy({}, { get: (_, trap) => void log.push(trap) }));
      const revoked = Proxy.revocable([], {});
      revoked.revoke();
      class Loud extends Map { get size() { log.push("size"); } forEach() { log.push("forEach"); } }
      Error.prepareStackTrace = () => log.push("stack");
      Object.freeze(Error);
      /(a)/.test("a");
      const [map, cells] = [new Loud(), new Set()];
      for (let i = 0; i < 1000; i++) map.set("secret" + i, spy([987654])), cells.add(i + ",987654");
      new Map([[1, revoked.proxy]]).get(1);
      try { Map.prototype.set.call({}, 1, 2); } catch (error) { log.push(error.message); }
      const methods = [Map.prototype.set, Map.prototype.get, Set.prototype.add];
      log.push(methods.map((each) => [each.name, each.length, "prototype" in each]));
      log.push(Reflect.ownKeys(cells), Object.keys(Map.prototype), RegExp.$1);
      console.log(JSON.stringify(log));
      process.stderr.write = () => {};
      process.exit(7);`;
    const { status, stdout, stderr, rows } = advise(code);
    expect([status, stdout]).toEqual([7, node("app.mjs").stdout]);
    expect(rows).toHaveLength(2);
    expect(stderr).not.toMatch(/secret|987/);
  });

  test("keeps its exit code with stderr closed", () => {
    expect(advise(`${FILL} (await import("node:fs")).closeSync(2);`).status).toBe(0);
  });

  test("runs with the built-ins frozen", () => {
    const { status, stderr } = advise(FILL, { flags: ["--frozen-intrinsics"] });
    expect([status, stderr]).toEqual([0, expect.stringContaining("cannot watch")]);
  });

  test("can drop a table, even before the event loop turns", () => {
    const code = `function fill(valueOf) {
        const map = new Map();
        map.ballast = new ArrayBuffer(1e8);
        for (let i = 0; i < 2000; i++) map.set(i, valueOf(i, map)).get(i);
      }
      for (const valueOf of [(i) => i, (i) => [i], (i) => new Set([i]), (i, map) => [map]]) fill(valueOf);
      gc(); gc();
      console.log(process.memoryUsage().arrayBuffers < 1e8);`;
    expect(advise(code, { flags: ["--expose-gc"] }).stdout).toBe("true\n");
  });
});
