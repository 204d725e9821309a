import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** A folder of `src` imports only from itself and from those before it. */
// biome-ignore format: one line reads as the order that it is
const LAYERS = ["base", "sort", "serializers", "hash", "snapshot", "interop", "records", "kinds", "table", "small", "members", "collections", "unordered", "cache", "columns", "lists", "queue", "sorted", "interners", "multimaps", "tuples", "frozen", "node", "advisor"];

const read = (module) => readFileSync(`src/${module}.ts`, "utf8");
const modules = readdirSync("src", { recursive: true })
  .filter((path) => path.endsWith(".ts") && path !== "index.ts")
  .map((path) => path.slice(0, -3).replaceAll("\\", "/"));

/** A generated file belongs to the folder of its template. */
function layerOf(module) {
  const [folder] = module.split("/");
  if (folder !== "generated") return folder;
  return /Generated from src\/(\w+)/.exec(read(module))?.[1] ?? "base";
}

test("every folder of the source is a layer", () => {
  expect(modules.map(layerOf).filter((layer) => !LAYERS.includes(layer))).toEqual([]);
});

/** Imports of types count too. */
const importsOf = (module) =>
  [...read(module).matchAll(/from "(\..*)\.js"/g)].map(([, path]) =>
    posix.join(module, "..", path),
  );

test("no layer imports from a later one", () => {
  const upward = modules
    .filter((module) => !/^generated.*-classes$/.test(module))
    .flatMap((module) =>
      importsOf(module)
        .filter((other) => LAYERS.indexOf(layerOf(other)) > LAYERS.indexOf(layerOf(module)))
        .map((other) => `${module} imports ${other}`),
    );
  expect(upward).toEqual([]);
});

test("no files import each other in a circle", () => {
  const circles = [];
  const checked = new Set();
  function visit(module, path) {
    if (path.includes(module))
      circles.push([...path.slice(path.indexOf(module)), module].join(" > "));
    if (checked.has(module)) return;
    checked.add(module);
    for (const other of importsOf(module)) visit(other, [...path, module]);
  }
  for (const module of modules) visit(module, []);
  expect(circles).toEqual([]);
});
