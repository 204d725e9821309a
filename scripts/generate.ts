// Writes src/generated: a copy of each template for every type that the plans name.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { assemble } from "./assemble.js";
import { collectionVariants } from "./plans/collections.js";
import { columnVariants } from "./plans/columns.js";
import { specialise } from "./specialise.js";

const templates = new URL("../src/templates/", import.meta.url);
const generated = new URL("../src/generated/", import.meta.url);
const variants = [...collectionVariants, ...columnVariants];

const files = new Map<string, string>();
let publicClasses = "// Generated from scripts/plans. Edit those files instead.\n";
for (const variant of variants) {
  const source = readFileSync(new URL(`${variant.template}.ts`, templates), "utf8");
  files.set(variant.output, specialise(source, variant));
  if (variant.exports) {
    publicClasses += `export { ${variant.exports} } from "./${variant.output}.js";\n`;
  }
}
files.set("index", publicClasses);
files.set("column-wasm", await assemble("columns/workspace.wat"));

rmSync(generated, { recursive: true, force: true });
mkdirSync(generated);
for (const [name, text] of files) writeFileSync(new URL(`${name}.ts`, generated), text);
