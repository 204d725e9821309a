// Each bundler makes one minified ES module from the file `input`, as for a browser.
import { mkdtempSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { buildSync, transformSync } from "esbuild";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import webpack from "webpack";

export const BUNDLERS = {
  esbuild(input) {
    const options = { bundle: true, minify: true, format: "esm", write: false };
    return buildSync({ entryPoints: [input], ...options }).outputFiles[0].text;
  },

  async Rolldown(input) {
    const { output } = await (await rolldown({ input })).generate({ minify: true });
    return output[0].code;
  },

  async Rollup(input) {
    const { output } = await (await rollup({ input, plugins: [nodeResolve()] })).generate({});
    // Rollup has no minifier. This one is kept from dropping what Rollup left.
    return transformSync(output[0].code, { minify: true, treeShaking: false }).code;
  },

  async webpack(input) {
    const path = mkdtempSync(join(dirname(input), "webpack-"));
    const stats = await promisify(webpack)({
      mode: "production",
      entry: input,
      experiments: { outputModule: true },
      output: { path, filename: "main.js", library: { type: "module" } },
    });
    if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
    return readFileSync(join(path, "main.js"), "utf8");
  },
};
