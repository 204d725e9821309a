import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Int32Map, Int32Set, Int32ToInt32Map } from "unboxed";
import { load, save } from "unboxed/node";
import { defineSerializer, int } from "unboxed/serializers";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { COLLECTIONS, range } from "../support/classes.js";

const OLD = "the earlier file";
let directory = "";
let path = "";

beforeEach(() => {
  directory = fs.mkdtempSync(join(tmpdir(), "unboxed-"));
  path = join(directory, "table.bin");
  fs.writeFileSync(path, OLD);
});
afterEach(() => fs.rmSync(directory, { recursive: true }));

/** Three blocks' worth. */
const large = () => new Int32ToInt32Map().setMany(range(300_000), range(300_000));

function expectOnlyTheOldFile() {
  expect(fs.readdirSync(directory)).toEqual(["table.bin"]);
  expect(fs.readFileSync(path, "utf8")).toBe(OLD);
}

test.each(COLLECTIONS)("$name saves the bytes of toBytes, and loads them", async (subject) => {
  for (const collection of [subject.filled(0), subject.filled(100)]) {
    await save(path, collection, subject.options);
    expect(fs.readFileSync(path).equals(collection.toBytes(subject.options))).toBe(true);
    expect([...(await load(path, subject.Class, subject.options))]).toEqual([...collection]);
  }
  expect(fs.readdirSync(directory)).toEqual(["table.bin"]);
});

test("a subclass loads as itself", async () => {
  class Ids extends Int32Set {}
  await save(path, new Ids([1]));
  expect(await load(path, Ids)).toStrictEqual(new Ids([1]));
});

test("values that are views of the file's bytes stay as they were read", async () => {
  const values = defineSerializer({
    fixedSize: 1000,
    write: (value, bytes, offset) => bytes.set(value, offset) ?? 1000,
    read: (bytes, offset) => bytes.subarray(offset, offset + 1000),
  });
  await save(path, new Int32Map(range(3000, (i) => [i, new Uint8Array(1000).fill(i)])), { values });
  const loaded = await load(path, Int32Map, { values });
  expect(loaded.valuesArray().map((value) => value[0])).toEqual(range(3000, (i) => i % 256));
});

test("both report progress up to the whole file", async () => {
  const [saving, loading] = [[], []];
  await save(pathToFileURL(path), large(), { onProgress: (progress) => saving.push(progress) });
  await load(pathToFileURL(path), Int32ToInt32Map, {
    onProgress: (progress) => loading.push(progress),
  });
  for (const reports of [saving, loading]) {
    expect(reports.map(({ entries }) => entries)).toEqual([0, 131_072, 262_144, 300_000]);
    expect(reports.at(-1)).toEqual({
      bytes: fs.statSync(path).size,
      entries: 300_000,
      fraction: 1,
    });
  }
});

test("a block of four bytes is reported once", async () => {
  const reports = [];
  await save(path, new Int32Set([7]));
  await load(path, Int32Set, { onProgress: ({ entries }) => reports.push(entries) });
  expect(reports).toEqual([0, 1]);
});

describe("a save that fails leaves the earlier file and no other", () => {
  test.each([0, 1])("when aborted at %d of the way", async (at) => {
    const controller = new AbortController();
    const onProgress = ({ fraction }) => fraction === at && controller.abort();
    const saving = save(path, large(), { signal: controller.signal, onProgress });
    await expect(saving).rejects.toMatchObject({ name: "AbortError" });
    expectOnlyTheOldFile();
  });

  test.each([
    ["set", (map) => map.set(0, 9)],
    ["addTo", (map) => map.addTo(299_999, 1)],
    ["delete", (map) => map.delete(5)],
    ["clear", (map) => map.clear()],
    ["setMany", (map) => map.setMany([1], [2])],
  ])("when %s changes the collection, at once or half way", async (_, change) => {
    const [early, late] = [large(), large()];
    const saving = save(path, early);
    change(early);
    await expect(saving).rejects.toThrow(/changed while it was being saved/);
    const onProgress = ({ entries }) => entries === 131_072 && change(late);
    await expect(save(path, late, { onProgress })).rejects.toThrow(/changed while/);
    expectOnlyTheOldFile();
    await save(path, late);
    expect((await load(path, Int32ToInt32Map)).size).toBe(late.size);
  });

  test("when a value cannot be serialized", async () => {
    await expect(save(path, new Int32Map([[1, "x"]]), { values: int })).rejects.toThrow(TypeError);
    await expect(save(path, new Map())).rejects.toThrow(/Expected an unboxed set or map/);
    expectOnlyTheOldFile();
  });

  const saveInChild = (options, limit = "") =>
    spawnSync("bash", ["-c", `${limit} exec "$0" --input-type=module`, process.execPath], {
      encoding: "utf8",
      input: `
        import { Int32Set } from "unboxed";
        import { save } from "unboxed/node";
        const set = new Int32Set(new Int32Array(1e6).keys());
        await save(${JSON.stringify(path)}, set, ${options}).catch(({ code }) => console.log(code));`,
    });

  test.skipIf(process.platform === "win32")("when the disk takes no more", () => {
    expect(saveInChild("{}", "trap '' XFSZ; ulimit -f 1500;").stdout.trim()).toBe("EFBIG");
    expectOnlyTheOldFile();
  });

  test.skipIf(process.platform === "win32")(
    "or, if it is killed, the earlier file at least",
    () => {
      const kill = `{ onProgress: ({ entries }) => entries && process.kill(process.pid, "SIGKILL") }`;
      expect(saveInChild(kill).signal).toBe("SIGKILL");
      expect(fs.readFileSync(path, "utf8")).toBe(OLD);
    },
  );
});

test("saves at the same time leave one whole file", async () => {
  const map = large();
  await Promise.all([save(path, map), save(path, map), save(path, map)]);
  expect(fs.readFileSync(path).equals(map.toBytes())).toBe(true);
});

test.skipIf(process.platform === "win32")("a save keeps links and permissions", async () => {
  const [link, dangling] = [join(directory, "link"), join(directory, "dangling")];
  fs.symlinkSync("table.bin", link);
  fs.symlinkSync("new.bin", dangling);
  fs.chmodSync(path, 0o606);
  for (const each of [link, dangling]) await save(each, new Int32Set([1]));
  expect(fs.statSync(path).mode & 0o777).toBe(0o606);
  for (const each of [path, join(directory, "new.bin")]) {
    expect([...(await load(each, Int32Set))]).toEqual([1]);
  }
});

test("a path can be bytes, even bytes that are no text", async () => {
  const odd = process.platform === "linux" ? [0xe9, 0xff] : [0x61];
  for (const name of [Buffer.from("é.bin"), Buffer.from(odd)]) {
    const bytes = Buffer.concat([Buffer.from(`${directory}/`), name]);
    await save(bytes, new Int32Set([1]));
    expect(fs.readFileSync(bytes).equals(new Int32Set([1]).toBytes())).toBe(true);
    expect([...(await load(bytes, Int32Set))]).toEqual([1]);
  }
  await expect(save(3, new Int32Set())).rejects.toThrow(/The path must be/);
});

test("a bad path, file or class is named", async () => {
  const set = new Int32Set([1]);
  await expect(save(join(directory, "no", "file"), set)).rejects.toMatchObject({ code: "ENOENT" });
  await expect(save(directory, set)).rejects.toThrow(/not a regular file/);
  await expect(load(directory, Int32Set)).rejects.toThrow(/not a regular file/);
  await expect(load(path, Int32Set)).rejects.toThrow(/not a saved collection/);
  await expect(load(path, Set)).rejects.toThrow(/Expected the class/);
  fs.writeFileSync(path, set.toBytes().subarray(0, -1));
  await expect(load(path, Int32Set)).rejects.toThrow(/cut short/);
});

test("a load can be aborted, and notices a file that shrinks", async () => {
  await save(path, large());
  const controller = new AbortController();
  const aborted = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(load(path, Int32ToInt32Map, aborted)).rejects.toMatchObject({ name: "AbortError" });
  const shrinking = { onProgress: () => fs.truncateSync(path, 1000) };
  await expect(load(path, Int32ToInt32Map, shrinking)).rejects.toThrow(/cut short/);
});
