import { posix } from "node:path";

const IMPORT = /^import (type )?(?:\{([^}]*)\}|(\* as \w+)) from "(.*)\.js";\n/gm;

/** One imported name. */
export interface Binding {
  /** As written between the braces, such as `type A as B`, or `* as name`. */
  readonly specifier: string;
  /** From `src`, with no extension. */
  readonly module: string;
}

/** Takes the imports out of the source of `module`. */
export function splitImports(source: string, module: string): [Binding[], string] {
  const bindings = [...source.matchAll(IMPORT)].flatMap(([, type = "", names, namespace, path]) =>
    (names?.match(/\w[\w ]*\w|\w/g) ?? [namespace]).map((name) => ({
      specifier: type + name,
      module: posix.join(module, "..", path),
    })),
  );
  return [bindings, source.replace(IMPORT, "")];
}

/** Import statements for a file in `src/generated`. Of two bindings of one name, the later stays. */
export function writeImports(bindings: readonly Binding[]): string {
  const byName = new Map(bindings.map((binding) => [binding.specifier.split(" ").at(-1), binding]));
  const lines = [...byName.values()].map(({ specifier, module }) => {
    const path = module.startsWith("generated/") ? `./${posix.basename(module)}` : `../${module}`;
    const [, type = "", name] = /^(type )?(.*)$/.exec(specifier) as string[];
    return `import ${type}${name.startsWith("*") ? name : `{ ${name} }`} from "${path}.js";\n`;
  });
  return lines.join("");
}
