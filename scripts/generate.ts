// Writes src/generated: a copy of each template for every type that the plans name.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { assemble } from "./generator/assemble.js";
import { specialise } from "./generator/specialise.js";
import type { Variant } from "./generator/variant.js";

const source = new URL("../src/", import.meta.url);
const generated = new URL("generated/", source);
const read = (module: string) => readFileSync(new URL(`${module}.ts`, source), "utf8");

const files = new Map<string, string>();
for (const plan of readdirSync(new URL("plans/", import.meta.url))) {
  const { variants }: { variants: Variant[] } = await import(`./plans/${plan}`);
  for (const variant of variants) {
    files.set(variant.output, specialise(variant, read));
    if (!variant.exports) continue;
    const list = `${variant.exports.from}-classes`;
    const line = `export { ${variant.exports.name} } from "./${variant.output}.js";\n`;
    files.set(list, (files.get(list) ?? "// Generated from scripts/plans. Do not edit.\n") + line);
  }
}
// A module of WebAssembly text, `name.wat`, becomes `name-wasm.ts`.
for (const path of readdirSync(source, { recursive: true, encoding: "utf8" })) {
  const [, name] = /([\w-]+)\.wat$/.exec(path) ?? [];
  if (name) files.set(`${name}-wasm`, await assemble(path));
}

rmSync(generated, { recursive: true, force: true });
mkdirSync(generated);
for (const [name, text] of files) writeFileSync(new URL(`${name}.ts`, generated), text);
