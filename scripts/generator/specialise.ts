import { type Binding, splitImports, writeImports } from "./imports.js";
import { layOver, leaveOut, linesOf } from "./regions.js";
import type { Variant } from "./variant.js";

/**
 * Returns the text of a variant. It swaps imports, whole identifiers and named regions, and nothing
 * else. Throws if the template no longer has what the variant changes.
 */
export function specialise(variant: Variant, read: (module: string) => string): string {
  const { template, overlay, without = [] } = variant;
  const modules = overlay ? [template, overlay] : [template];
  const parts = modules.map((module) => splitImports(read(module), module));
  const [lines, overlayLines = []] = parts.map(([, body], i) => linesOf(body, modules[i]));
  const kept = leaveOut(layOver(lines, overlayLines, template), without, template);
  const unseen = new Set(Object.keys(variant.identifiers ?? {}));
  const swap = (text: string) => swapIdentifiers(text, variant, unseen);
  const bindings = swapImports(
    parts.flatMap(([imported]) => imported),
    variant,
  );
  const imports = writeImports(
    bindings.map(({ specifier, module }) => ({ specifier: swap(specifier), module })),
  );
  const body = imports + swap(kept.map(({ text }) => text).join("\n"));
  if (unseen.size > 0) throw new Error(`${template}: nothing matches "${[...unseen][0]}"`);
  const sources = modules.map((module) => `src/${module}.ts`).join(" and ");
  return `// Generated from ${sources}. Do not edit.\n${body}`;
}

function swapImports(bindings: Binding[], { template, imports = {} }: Variant): Binding[] {
  const unused = Object.keys(imports).find((old) => !bindings.some(({ module }) => module === old));
  if (unused) throw new Error(`${template}: nothing imports "${unused}"`);
  return bindings.flatMap(({ specifier, module }) => {
    const swapped = module in imports ? imports[module] : module;
    if (swapped?.endsWith(".template")) throw new Error(`${template}: no copy of "${module}"`);
    return swapped === null ? [] : [{ specifier, module: swapped }];
  });
}

/** One pass, so that no swap sees the result of another. */
function swapIdentifiers(
  source: string,
  { identifiers = {} }: Variant,
  unseen: Set<string>,
): string {
  return source.replace(/\w+/g, (word) => {
    unseen.delete(word);
    return Object.hasOwn(identifiers, word) ? identifiers[word] : word;
  });
}
