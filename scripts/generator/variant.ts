/** One generated file: a template, and how its copy differs. Paths start in `src`, and have no extension. */
export interface Variant {
  readonly template: string;
  /** A second template, whose regions take the place of the first's regions of the same name. */
  readonly overlay?: string;
  /** A file in `src/generated`. */
  readonly output: string;
  /** Imported modules, each with the one that takes its place, or `null` to drop the import. */
  readonly imports?: Readonly<Record<string, string | null>>;
  /** Whole identifiers, each with what takes its place. */
  readonly identifiers?: Readonly<Record<string, string>>;
  /** The `// #region` blocks to leave out, by name. */
  readonly without?: readonly string[];
  /** The public class in this file, if any, and the entry point whose list of classes has it. */
  readonly exports?: { readonly name: string; readonly from: string };
}

export const hyphenated = (name: string): string =>
  name.replace(/(?<=.)[A-Z]/g, "-$&").toLowerCase();

/** The fields of a variant that makes the public class `name`. */
export function publicClass(name: string, from: string): Pick<Variant, "output" | "exports"> {
  return { output: hyphenated(name), exports: { name, from } };
}
