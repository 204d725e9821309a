// Compiles the benchmarks once, which spares each of some 300 processes the start-up of tsx.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "rolldown";
import { SUITES } from "./scenario.js";

const here = import.meta.dirname;

/** A compiled file finds its data from where its source is. */
const keepLocations: Plugin = {
  name: "keep-locations",
  transform: (code, path) =>
    code
      .replaceAll("import.meta.dirname", JSON.stringify(dirname(path)))
      .replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
};

/** Returns the path of the compiled `contender.ts`. */
export async function compile(): Promise<string> {
  const dir = `${here}/results/compiled`;
  await build({
    input: ["contender", ...SUITES.map((name) => `suites/${name}`)].map(
      (name) => `${here}/${name}.ts`,
    ),
    external: /^[^./]/,
    platform: "node",
    plugins: [keepLocations],
    // File for file, and with nothing left out, so that the code runs as it is written.
    treeshake: false,
    output: { dir, preserveModules: true, preserveModulesRoot: dirname(here), minify: false },
  });
  return `${dir}/bench/contender.js`;
}
