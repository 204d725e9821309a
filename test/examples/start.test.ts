import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readText } from "../../examples/start/read-text.js";

const directory = mkdtempSync(join(tmpdir(), "unboxed-"));
afterAll(() => rmSync(directory, { recursive: true }));

function fileOf(bytes) {
  const path = join(directory, "text.txt");
  writeFileSync(path, bytes);
  return path;
}

function start(file) {
  const command = ["--expose-gc", "--import=tsx", "examples/start/main.ts", file];
  const env = { ...process.env, INIT_CWD: directory };
  return spawnSync(process.execPath, command, { encoding: "utf8", env });
}

test("counts the file that the user names", () => {
  fileOf(" to bé\r\nor  not\tto be\u0301");
  const { stdout, status } = start("text.txt");
  expect(stdout).toMatch(
    /6 words.*string keys\) +4 .*int32 keys\) +14 .*64-bit keys\) +14 .*unordered +14 .*tiny maps\) +10 .*same/s,
  );
  expect(status).toBe(0);
});

test("takes a text that is one long word", () => {
  const { stdout, status } = start(fileOf("a".repeat(50_000)));
  expect(stdout).toMatch(/tiny maps\) +100 /);
  expect(status).toBe(0);
});

test("a missing file gets one line", () => {
  const { stderr, status } = start("missing.txt");
  expect([stderr, status]).toEqual([
    `Cannot read ${join(directory, "missing.txt")}: there is no such file\n`,
    1,
  ]);
});

test("reads the encodings that a file marks, and refuses to guess at others", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  for (const bytes of ["café", "\ufeffcafé", utf16("\ufeffcafé"), utf16("\ufeffcafé").swap16()]) {
    expect(readText(fileOf(bytes))).toBe("café");
  }
  expect(() => readText(fileOf(Buffer.from("café", "latin1")))).toThrow(/not UTF-8/);
  expect(() => readText(fileOf(utf16("cafe")))).toThrow(/NUL/);
  expect(() => readText(directory)).toThrow(/it is a directory/);
});
