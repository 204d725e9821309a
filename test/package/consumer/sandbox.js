// Loads the CommonJS files in a context with no `TextEncoder`, `crypto` or `performance`.
import { readFileSync } from "node:fs";
import { compileFunction, createContext } from "node:vm";

const root = new URL("node_modules/unboxed/", import.meta.url);
const parsingContext = createContext({}, { codeGeneration: { strings: false, wasm: false } });
const loaded = new Map();

function load(url) {
  if (!loaded.has(url.href)) {
    const exports = {};
    loaded.set(url.href, exports);
    const run = compileFunction(readFileSync(url, "utf8"), ["exports", "require"], {
      parsingContext,
    });
    run(exports, (path) => load(new URL(path, url)));
  }
  return loaded.get(url.href);
}

const { exports } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
for (const [name, { require }] of Object.entries(exports)) {
  if (require && name !== "./node" && name !== "./advisor") load(new URL(require, root));
}
const { Int32Set } = load(new URL(exports["."].require, root));
if (new Int32Set([1]).has(1)) console.log("ok");
