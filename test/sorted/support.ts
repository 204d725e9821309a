import assert from "node:assert/strict";
import * as unboxed from "unboxed";
import { int } from "unboxed/serializers";
import * as sorted from "unboxed/sorted";
import { BRANCH, LEAF } from "../../src/sorted/tree/shape.js";
import { tableOf } from "../support/internals.js";
import { compare, NUMBER_KINDS } from "../support/number-kinds.js";

export { BRANCH, LEAF };

/** Sets and maps alike, as pairs of a key and its value. A set's value is its key. */
export const SUBJECTS = NUMBER_KINDS.flatMap((kind) =>
  ["Set", "Map"].map((noun) => {
    const isMap = noun === "Map";
    return {
      ...kind,
      isMap,
      name: `${kind.name}Sorted${noun}`,
      Class: Reflect.get(sorted, `${kind.name}Sorted${noun}`),
      Twin: Reflect.get(unboxed, kind.name + noun),
      options: isMap ? { values: int } : undefined,
      put: (target, key, value = 0) => (isMap ? target.set(key, value) : target.add(key)),
      putMany: (target, keys, values = Array.from(keys, () => 0)) =>
        isMap ? target.setMany(keys, values) : target.addMany(keys),
    };
  }),
);

export function checkTree(collection) {
  const { keys, values, branches, ...tree } = tableOf(collection);
  const leaves = [...tree.freeLeaves];
  const taken = [];
  for (let free = branches.free; free >= 0; free = branches.children[free * BRANCH])
    taken.push(free);

  /** Every key under `node` must be above `low` and at most `high`. */
  function visit(node, height, count, low, high) {
    if (height === 0) {
      leaves.push(node);
      assert(count <= LEAF && node * LEAF + count <= tree.capacity);
      let last = low;
      for (const key of keys.array.subarray(node * LEAF, node * LEAF + count)) {
        assert(last === undefined || compare(last, key) < 0, "keys ascend");
        last = key;
      }
      assert(high === undefined || compare(last, high) <= 0, "keys are within their limit");
      return;
    }
    taken.push(node);
    const [first, width] = [node * BRANCH, branches.widths[node]];
    assert(width > 0 && width <= BRANCH);
    let total = 0;
    for (let link = first; link < first + width; link++) {
      const above = link === first ? low : branches.separators.get(link - 1);
      const limit = link === first + width - 1 ? high : branches.separators.get(link);
      assert(branches.counts[link] > 0, "no node is empty");
      visit(branches.children[link], height - 1, branches.counts[link], above, limit);
      total += branches.counts[link];
    }
    assert.equal(total, count);
  }

  visit(tree.root, tree.height, tree.size);
  for (const [numbers, end] of [
    [leaves, tree.leaves],
    [taken, branches.end],
  ]) {
    assert(numbers.length === end && new Set(numbers).size === end, "each node is in use or free");
  }
  const valueSlots = values?.state(tree.capacity).valueSlots ?? [];
  for (let start = 0; start < valueSlots.length; start += LEAF) {
    const leaf = valueSlots.slice(start, start + LEAF).sort();
    assert(
      leaf.every((valueSlot, i) => valueSlot === i),
      "a leaf's value slots are a permutation",
    );
  }
}

/** `count` distinct ints below `count`, well mixed. */
export const scattered = (count) => Array.from({ length: count }, (_, i) => (i * 7919) % count);
