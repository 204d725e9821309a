/** One generated file: a template, and how its copy differs. */
export interface Variant {
  /** A file in `src/templates`, without its extension. */
  readonly template: string;
  /** A file in `src/generated`, without its extension. */
  readonly output: string;
  /** Import paths and whole identifiers, each with what takes its place. */
  readonly substitutions: Readonly<Record<string, string>>;
  /** The `// #region` blocks to leave out, by name. */
  readonly without?: readonly string[];
  /** The class that `unboxed` exports from this file, if any. */
  readonly exports?: string;
}

/** Returns the text of a variant. Throws if the template no longer has what the variant changes. */
export function specialise(source: string, variant: Variant): string {
  const header = `// Generated from src/templates/${variant.template}.ts. Edit that file instead.\n`;
  return header + substitute(dropRegions(source, variant), variant);
}

function dropRegions(source: string, { template, without = [] }: Variant): string {
  const open: string[] = [];
  const unseen = new Set(without);
  const kept = source.split("\n").filter((line) => {
    const [, marker, name] = /^\s*\/\/ #(region|endregion) ?(.*)$/.exec(line) ?? [];
    if (marker === "region") open.push(name);
    if (marker === "endregion") unseen.delete(open.pop() ?? "");
    return !marker && !open.some((region) => without.includes(region));
  });
  if (open.length > 0) throw new Error(`${template}: the region "${open[0]}" never ends`);
  if (unseen.size > 0) throw new Error(`${template}: no region is named "${[...unseen][0]}"`);
  return kept.join("\n");
}

/** One pass, longest match first, so that no substitution sees the result of another. */
function substitute(source: string, { template, substitutions }: Variant): string {
  const targets = Object.keys(substitutions).sort((a, b) => b.length - a.length);
  if (targets.length === 0) return source;
  const unseen = new Set(targets);
  const text = source.replace(new RegExp(targets.map(asWholeWord).join("|"), "g"), (target) => {
    unseen.delete(target);
    return substitutions[target];
  });
  if (unseen.size > 0) throw new Error(`${template}: nothing matches "${[...unseen][0]}"`);
  return text;
}

function asWholeWord(text: string): string {
  const escaped = text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  return `${/^\w/.test(text) ? "\\b" : ""}${escaped}${/\w$/.test(text) ? "\\b" : ""}`;
}
