// The bulk methods of a tree, which take arrays of keys.
import { typedArrayName } from "../../base/bytes.js";
import type { ValueArray as KeyArray } from "../../kinds/placeholders.template.js";
import { isSame } from "../../lists/search.template.js";
import { sortNumbers } from "../../sort/sort-numbers.js";
import { checkInput, checkOutput, throwOnInvalid } from "../../table/bulk-input.js";
import type { LeafValues } from "./leaf-values.js";
import type { TemplateTree } from "./tree.template.js";

type Tree = TemplateTree<LeafValues<unknown> | undefined>;
type Input = ArrayLike<unknown>;

/** Adds each key, with its value if the tree has values. If anything fails, nothing changes. */
export function insertMany(tree: Tree, input: Input, values: Input = []): number {
  checkInput("keys", input);
  const keys = tree.keys.coerce(input, throwOnInvalid(tree.keys, "key"));
  const { size } = tree;
  if (keys.length === 0) return 0;
  tree.beforeWrite();
  if (size === 0) build(tree, keys, values);
  else insertEach(tree, keys, values);
  return tree.size - size;
}

function build(tree: Tree, keys: KeyArray, values: Input): void {
  const distinct = isAscending(keys) ? keys : sortedDistinct(tree, keys);
  tree.rebuild(distinct.length, tree.reserved, ({ keys: column }) => {
    // Staging turns -0 into 0, and every NaN into the same bits.
    for (let i = 0; i < distinct.length; i++) {
      column.stage(distinct[i]);
      column.store(i);
    }
  });
  if (tree.values === undefined) return;
  for (let i = 0; i < keys.length; i++) {
    tree.values.set(distinct === keys ? i : tree.seek(keys[i]), values[i]);
  }
}

function isAscending(keys: KeyArray): boolean {
  for (let i = 1; i < keys.length; i++) if (!(keys[i - 1] < keys[i])) return false;
  return true;
}

function sortedDistinct(tree: Tree, keys: KeyArray): KeyArray {
  const sorted = tree.keys.newArray(keys.length);
  sorted.set(keys);
  sortNumbers(sorted);
  let count = 1;
  for (let i = 1; i < sorted.length; i++) {
    if (!isSame(sorted[i], sorted[count - 1])) sorted[count++] = sorted[i];
  }
  return sorted.subarray(0, count);
}

/** Old keys get their values last, so that a failure has only new keys to take back. */
function insertEach(tree: Tree, keys: KeyArray, values: Input): void {
  const isNew = new Uint8Array(keys.length);
  try {
    for (let i = 0; i < keys.length; i++) {
      const position = tree.seek(keys[i]);
      if (tree.holds(position, keys[i])) continue;
      const entry = tree.insertAt(position, keys[i]);
      tree.values?.set(entry, values[i]);
      isNew[i] = 1;
    }
  } catch (error) {
    for (let i = 0; i < keys.length; i++) if (isNew[i]) tree.removeRun(tree.seek(keys[i]), 1);
    throw error;
  }
  if (tree.values === undefined) return;
  for (let i = 0; i < keys.length; i++) {
    if (!isNew[i]) tree.values.set(tree.seek(keys[i]), values[i]);
  }
}

export function hasMany(tree: Tree, keys: Input, out?: Uint8Array): Uint8Array {
  const length = checkInput("keys", keys);
  const result = out ?? new Uint8Array(length);
  checkOutput(result, typedArrayName(result) === "Uint8Array", length);
  for (let i = 0; i < length; i++) result[i] = Number(tree.indexOf(keys[i]) >= 0);
  return result;
}

export function deleteMany(tree: Tree, keys: Input): number {
  const length = checkInput("keys", keys);
  let count = 0;
  for (let i = 0; i < length; i++) if (tree.remove(keys[i])) count++;
  return count;
}
