// Where a save writes, and what it does when the system around it is awkward.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Int32Set } from "unboxed";
import { load, save } from "unboxed/node";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";

const OLD = "the earlier file";
const small = new Int32Set([1]);
const large = new Int32Set(new Int32Array(600_000).keys());
const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;

let directory = "";
const at = (name) => `${directory}/${name}`;
const holds = (name, set) => fs.readFileSync(at(name)).equals(set.toBytes());
const failure = (code) => Object.assign(new Error(`${code}: injected`), { code });

beforeEach(() => {
  directory = fs.mkdtempSync(join(tmpdir(), "unboxed-"));
  fs.writeFileSync(at("out.bin"), OLD);
});
afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
  fs.rmSync(directory, { recursive: true });
});

function expectOnlyTheOldFile() {
  expect(fs.readdirSync(directory)).toEqual(["out.bin"]);
  expect(fs.readFileSync(at("out.bin"), "utf8")).toBe(OLD);
}

/** Runs `code` in a new process, with `set` to save and `path` to save it to. */
function inChild(code, ...flags) {
  const input = `
    import { Int32Set } from "unboxed";
    import { save } from "unboxed/node";
    const [set, path] = [new Int32Set([1]), ${JSON.stringify(at("out.bin"))}];
    ${code}`;
  const args = [...flags, "--input-type=module"];
  return spawnSync(process.execPath, args, { input, encoding: "utf8" }).stdout.trim();
}

async function spyOnHandles(method) {
  const handle = await fs.promises.open(at("out.bin"));
  await handle.close();
  return vi.spyOn(Object.getPrototypeOf(handle), method);
}

function spyOnRename() {
  const spy = vi.spyOn(fs.promises, "rename");
  syncBuiltinESMExports();
  return spy;
}

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  test.each(["link", "cur/../out.bin"])("%s leads where fs.writeFile goes", async (name) => {
    fs.mkdirSync(at("real/deep"), { recursive: true });
    fs.symlinkSync("real/deep", at("cur"));
    fs.symlinkSync("cur/../out.bin", at("link"));
    await save(at(name), small);
    expect(holds("real/out.bin", small)).toBe(true);
    expect(fs.readFileSync(at("out.bin"), "utf8")).toBe(OLD);
  });

  test.each([
    ["gone/../self", /ENOENT/],
    ["self", /ELOOP/],
    ["new/", /not a regular file/],
    ["out.bin/", /ENOTDIR|not a regular file/],
  ])("a link to %s is an error", async (target, error) => {
    fs.symlinkSync(target, at("self"));
    await expect(save(at("self"), small)).rejects.toThrow(error);
    fs.unlinkSync(at("self"));
    expectOnlyTheOldFile();
  });

  test("the last call wins, by whatever name, unless it fails", async () => {
    fs.symlinkSync("out.bin", at("link"));
    await Promise.all([save(at("link"), large), save(at("out.bin"), small)]);
    expect(holds("out.bin", small)).toBe(true);
    const onProgress = () => expect.unreachable();
    await Promise.allSettled([save(at("link"), large), save(at("link"), small, { onProgress })]);
    expect(holds("out.bin", large)).toBe(true);
    expect(fs.readdirSync(directory)).toEqual(["link", "out.bin"]);
  });

  test("links are followed on a drive that has no realpath", async () => {
    vi.spyOn(fs.realpathSync, "native").mockImplementation(() => {
      throw failure("EISDIR");
    });
    fs.mkdirSync(at("real/deep"), { recursive: true });
    fs.symlinkSync("real/deep/", at("cur"));
    fs.symlinkSync("cur/../out.bin", at("link"));
    await Promise.all([save(at("link"), large), save(at("real/out.bin"), small)]);
    expect(holds("real/out.bin", small)).toBe(true);
    await expect(save(at("gone/../out.bin"), small)).rejects.toThrow(/ENOENT/);
    expect(fs.readFileSync(at("out.bin"), "utf8")).toBe(OLD);
  });

  test("a FIFO is refused at once", async () => {
    execFileSync("mkfifo", [at("fifo")]);
    await expect(load(at("fifo"), Int32Set)).rejects.toThrow(/not a regular file/);
    await expect(save(at("fifo"), small)).rejects.toThrow(/not a regular file/);
  });

  test.runIf(isRoot)("root keeps the owner and the group", async () => {
    fs.chownSync(at("out.bin"), NOBODY, NOBODY);
    fs.chmodSync(at("out.bin"), 0o600);
    await save(at("out.bin"), small);
    expect(fs.statSync(at("out.bin"))).toMatchObject({ uid: NOBODY, gid: NOBODY, mode: 0o100600 });
  });

  test("a read-only file stays", () => {
    fs.chmodSync(directory, 0o777);
    fs.chmodSync(at("out.bin"), 0o444);
    const code = `${isRoot ? `process.seteuid(${NOBODY});` : ""}
      await save(path, set).catch(({ code }) => console.log(code));`;
    expect(inChild(code)).toBe("EACCES");
    expectOnlyTheOldFile();
  });

  test.each(["chmod", "chown"])("a file system that refuses %s saves", async (method) => {
    fs.chmodSync(at("out.bin"), 0o600);
    (await spyOnHandles(method)).mockRejectedValue(failure("EPERM"));
    await save(at("out.bin"), small);
    expect([holds("out.bin", small), fs.statSync(at("out.bin")).mode]).toEqual([true, 0o100600]);
  });
});

test("it saves under Node's permission model", () => {
  const model = process.allowedNodeEnvironmentFlags.has("--permission") ? "" : "experimental-";
  const reads = [process.cwd(), directory].map((folder) => `--allow-fs-read=${folder}`);
  const flags = [`--${model}permission`, ...reads, `--allow-fs-write=${directory}`];
  expect(inChild('await save(path, set); console.log("saved");', ...flags)).toBe("saved");
  expect(holds("out.bin", small)).toBe(true);
});

test("what only fs.writeFile takes is refused", async () => {
  for (const options of [{ flag: "wx" }, { mode: 0o600 }, () => {}, AbortSignal.abort()]) {
    await expect(save(at("out.bin"), small, options)).rejects.toThrow(TypeError);
  }
  expectOnlyTheOldFile();
});

test("process.exit leaves no temporary file", () => {
  const code = "await save(path, set, { onProgress: () => process.exit(console.log('exit')) });";
  expect(inChild(code)).toBe("exit");
  expectOnlyTheOldFile();
});

test("no listener outlives the saves", async () => {
  const before = process.listenerCount("exit");
  await Promise.all([save(at("a"), small), save(at("b"), small)]);
  expect(process.listenerCount("exit")).toBe(before);
});

test("a relative path is resolved at the call", () => {
  fs.mkdirSync(at("other"));
  inChild(`process.chdir(path.slice(0, -7));
    const saving = save("out.bin", set);
    process.chdir("other");
    await saving;`);
  expect([holds("out.bin", small), fs.readdirSync(at("other"))]).toEqual([true, []]);
});

test("a rename that fails for a moment is tried again, but not for ever", async () => {
  const rename = spyOnRename().mockRejectedValue(failure("EBUSY"));
  await expect(save(at("out.bin"), small)).rejects.toMatchObject({ code: "EBUSY" });
  expectOnlyTheOldFile();
  rename.mockReset().mockRejectedValueOnce(failure("EPERM"));
  await save(at("out.bin"), small);
  expect(holds("out.bin", small)).toBe(true);
});

test("a failed sync says whether the file was replaced", async () => {
  const sync = (await spyOnHandles("sync")).mockRejectedValue(failure("EIO"));
  await expect(save(at("out.bin"), small)).rejects.toThrow(/^EIO/);
  expectOnlyTheOldFile();
  sync.mockResolvedValueOnce();
  const message = expect.stringMatching(/out.bin was replaced, but/);
  await expect(save(at("out.bin"), small)).rejects.toMatchObject({ code: "EIO", message });
  expect(holds("out.bin", small)).toBe(true);
});
