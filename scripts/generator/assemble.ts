import { readFileSync } from "node:fs";
import loadWabt from "wabt";

/** A TypeScript module that exports the bytes of a WebAssembly text file, given from `src`. */
export async function assemble(path: string): Promise<string> {
  const source = readFileSync(new URL(`../../src/${path}`, import.meta.url), "utf8");
  const module = (await loadWabt()).parseWat(path, source, { simd: true });
  module.validate();
  const base64 = Buffer.from(module.toBinary({}).buffer).toString("base64");
  return `// Generated from src/${path}. Edit that file instead.
export const WASM_BASE64: string = "${base64}";
`;
}
