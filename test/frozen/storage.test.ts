// Bytes in place, files, threads, and the tools that compare and print.
import { notDeepStrictEqual as differ, deepStrictEqual as same } from "node:assert";
import { once } from "node:events";
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { Worker } from "node:worker_threads";
import { Int32Set } from "unboxed";
import {
  FrozenInt32Set,
  FrozenInt32ToInt32Multimap,
  FrozenStringInterner,
  FrozenStringMap,
  FrozenStringToInt32Map,
} from "unboxed/frozen";
import { load, save } from "unboxed/node";
import { afterAll, describe, expect, test } from "vitest";
import { SUBJECTS } from "./support.js";

const directory = mkdtempSync(join(tmpdir(), "unboxed-"));
afterAll(() => rmSync(directory, { recursive: true }));

describe.each(SUBJECTS)("$name", ({ name, Class, options, key, create, open, items }) => {
  const frozen = create(items(9));

  test("opens in place, at any offset and in shared memory", () => {
    for (const Memory of [ArrayBuffer, SharedArrayBuffer]) {
      for (const offset of [0, 3, 8]) {
        const bytes = new Uint8Array(new Memory(frozen.byteLength + 9), offset, frozen.byteLength);
        bytes.set(frozen.toBytes());
        const opened = open(bytes);
        const [clone, copy] = [opened.clone(), opened.toBytes()];
        same(opened, frozen);
        bytes.fill(0);
        expect(opened.has(key.nth(5))).toBe(false);
        same([clone, copy], [frozen, frozen.toBytes()]);
      }
    }
  });

  test("is saved, loaded and shared", async () => {
    const path = join(directory, name);
    await save(path, frozen);
    same(new Uint8Array(readFileSync(path)), frozen.toBytes());
    same(await load(path, Class, options), frozen);
    same(Class.attach(structuredClone(frozen.share()), options), frozen);
  });

  test("is deeply equal by its contents", () => {
    same(create(items(9), { seed: 1 }), frozen);
    differ(create(items(10).slice(1)), frozen);
    expect(open(frozen.toBytes())).toEqual(frozen);
    expect(create(items(10).slice(1))).not.toEqual(frozen);
  });
});

const large = new FrozenInt32Set(new Int32Array(450_000).map((_, i) => i));

test("save and load report progress, and stop at a signal", async () => {
  const path = join(directory, "large");
  for (const run of [(o) => save(path, large, o), (o) => load(path, FrozenInt32Set, o)]) {
    const reports = [];
    await run({ onProgress: (progress) => reports.push(progress) });
    expect(reports.map(({ bytes }) => bytes)).toEqual([2 ** 20, 2 ** 21, large.byteLength]);
    expect(reports.at(-1)).toMatchObject({ entries: large.size, fraction: 1 });
    const stop = new AbortController();
    const stopped = run({ signal: stop.signal, onProgress: () => stop.abort(new Error("Stop")) });
    await expect(stopped).rejects.toThrow("Stop");
  }
  expect(Buffer.compare((await load(path, FrozenInt32Set)).toBytes(), large.toBytes())).toBe(0);
  expect(readdirSync(directory).filter((name) => name.includes("large"))).toEqual(["large"]);
});

test("load names what is wrong with a file", async () => {
  const path = join(directory, "wrong");
  const loadSet = (options) => load(path, FrozenInt32Set, options);
  await save(path, new Int32Set([1]));
  await expect(loadSet()).rejects.toThrow(/not frozen: read it with its own class, Int32Set/);
  await save(path, large);
  await expect(load(path, Int32Set)).rejects.toThrow(/read it with FrozenInt32Set/);
  await expect(load(path, FrozenStringMap)).rejects.toThrow(/options.values/);
  const shrink = () => truncateSync(path, 1_500_000);
  await expect(loadSet({ onProgress: shrink })).rejects.toThrow(/cut short/);
  await expect(loadSet()).rejects.toThrow(/cut short/);
  writeFileSync(path, large.toBytes().fill(1, -1));
  await expect(loadSet()).rejects.toThrow(/damaged/);
  expect((await loadSet({ verify: false })).size).toBe(large.size);
  writeFileSync(path, "");
  await expect(loadSet()).rejects.toThrow(/cut short/);
});

test("load makes a subclass", async () => {
  class Ids extends FrozenInt32Set {}
  const path = join(directory, "subclass");
  await save(path, new Ids([1]));
  expect(await load(path, Ids)).toBeInstanceOf(Ids);
});

test("another thread reads a handle, and bytes in shared memory", async () => {
  const map = new FrozenStringToInt32Map([["é", 7]]);
  const bytes = new Uint8Array(new SharedArrayBuffer(map.byteLength));
  bytes.set(map.toBytes());
  const code = `
    const { parentPort, workerData: { handle, bytes } } = require("node:worker_threads");
    const { FrozenStringToInt32Map: Class } = require("unboxed/frozen");
    parentPort.postMessage([Class.attach(handle).get("é"), Class.fromBytes(bytes).get("é")]);`;
  const workerData = { handle: map.share(), bytes };
  const worker = new Worker(code, { eval: true, execArgv: [], workerData });
  expect(await once(worker, "message")).toEqual([[7, 7]]);
});

test("attach refuses the handle of another class", () => {
  expect(() => FrozenInt32Set.attach(new Int32Set().share())).toThrow(/not from Int32Set/);
  expect(() => Int32Set.attach(new FrozenInt32Set().share())).toThrow(/not from FrozenInt32Set/);
});

test("console.log shows the class and the contents", () => {
  expect(inspect(new FrozenInt32Set([1]))).toBe("FrozenInt32Set(1) { 1 }");
  expect(inspect(new FrozenStringToInt32Map([["a", 1]]))).toBe(
    "FrozenStringToInt32Map(1) { 'a' => 1 }",
  );
  expect(inspect(new FrozenStringInterner("ba"))).toBe("FrozenStringInterner(2) [ 'b', 'a' ]");
  const multimap = new FrozenInt32ToInt32Multimap([5, 4].map((value) => [1, value]));
  expect(inspect(multimap)).toBe("FrozenInt32ToInt32Multimap(2) { 1 => [ 5, 4 ] }");
});
