import type { Value as Key } from "../../kinds/placeholders.template.js";
import { Int32Values as Keys } from "../../kinds/values/int32.js";
import { countBelow, isSame } from "../../lists/search.template.js";
import { type BranchesState, TemplateBranches } from "./branches.template.js";
import type { LeafValues, LeafValuesState } from "./leaf-values.js";
import { BRANCH, BRANCH_BITS, LEAF, LEAF_BITS, MIN_NEIGHBOUR_ROOM, nextCapacity } from "./shape.js";

/**
 * The links that the last search took, from the leaf's own up. All trees share it, so it is valid only
 * until the next search of any tree. No user code may run between a search and the step that uses it.
 */
const path = /* @__PURE__ */ new Int32Array(32);

interface NodesState {
  readonly own: Pick<TemplateNodes, "size" | "root" | "height" | "leaves" | "capacity">;
  /** Wrapped, because `copyState` takes a plain array for a list of pages. */
  readonly freeLeaves: [number[]];
  readonly keys: ReturnType<Keys["state"]>;
  readonly values: LeafValuesState | undefined;
  readonly branches: BranchesState;
}

/**
 * A B+ tree with no object for any key or node. Leaf `n` keeps its keys in order from `n * LEAF` in
 * one array, and a key's position there is its entry, which holds until the next write.
 *
 * 1. Every leaf is `height` links below the root, and only a root leaf is ever empty.
 * 2. A leaf has no fields: its size is its link's count. The counts also give each key's rank, and
 *    the next leaf is found by rank.
 * 3. A search leaves `path`, `leafStart` and `leafEnd` for the step that follows it.
 * 4. A full leaf passes keys to a neighbour before it splits, which keeps leaves about 85% full on
 *    random input and 90% on ordered. Each step of making room allocates first, so a failure leaves
 *    a valid tree.
 * 5. Deleting merges nothing. It drops a node that it empties, and a sparse tree is repacked whole.
 *    Only splitting adds height, so that stays logarithmic in the insertions since the last packing.
 */
export class TemplateNodes {
  readonly keys: Keys;
  readonly branches = new TemplateBranches();
  /** A set has none. */
  readonly values: LeafValues<unknown> | undefined;
  size = 0;
  root = 0;
  height = 0;
  /** How many entries the arrays have room for. Below `LEAF`, the one leaf is short. */
  capacity = 0;
  /** How many leaves have ever been allocated. */
  leaves = 1;
  freeLeaves: number[] = [];
  /** Changes whenever an entry may have moved. */
  version = 0;
  leafStart = 0;
  leafEnd = 0;

  /** `owner` is the name of the public class, for errors. */
  constructor(owner: string, values?: LeafValues<unknown>) {
    this.keys = new Keys(owner);
    this.values = values;
  }

  /** The entry that `key` has, or would take in its leaf. That may be `leafEnd`. */
  seek(key: Key): number {
    const { branches } = this;
    let node = this.root;
    let count = this.size;
    for (let level = this.height - 1; level >= 0; level--) {
      const link = branches.linkFor(node, key);
      path[level] = link;
      node = branches.children[link];
      count = branches.counts[link];
    }
    const start = node << LEAF_BITS;
    this.leafStart = start;
    this.leafEnd = start + count;
    this.values?.prefetch(start, count);
    return start + countBelow(this.keys.array, start, count, key);
  }

  /** Whether `entry`, which `seek` has just given, has `key`. */
  holds(entry: number, key: Key): boolean {
    return entry < this.leafEnd && isSame(this.keys.array[entry], key);
  }

  /** Searches for the key that has `rank` keys below it. Returns its entry, or -1. */
  seekRank(rank: number): number {
    if (rank < 0 || rank >= this.size) return -1;
    const { children, counts } = this.branches;
    let node = this.root;
    let count = this.size;
    let left = rank;
    for (let level = this.height - 1; level >= 0; level--) {
      let link = node << BRANCH_BITS;
      while (left >= counts[link]) left -= counts[link++];
      path[level] = link;
      node = children[link];
      count = counts[link];
    }
    this.leafStart = node << LEAF_BITS;
    this.leafEnd = this.leafStart + count;
    return this.leafStart + left;
  }

  /** How many keys are before `entry`, which is in or next to the leaf just searched. */
  rankOf(entry: number): number {
    let rank = entry - this.leafStart;
    for (let level = 0; level < this.height; level++)
      rank += this.branches.countBefore(path[level]);
    return rank;
  }

  /** Adds `key`, which `seek` has just missed at `position`, and returns its entry. */
  insertAt(position: number, key: Key): number {
    let entry = position;
    while (this.leafEnd - this.leafStart === LEAF || this.leafEnd === this.capacity) {
      this.#makeRoom();
      entry = this.seek(key);
    }
    this.#open(entry, 1, this.leafEnd);
    // Staging turns -0 into 0, and every NaN into the same bits.
    this.keys.stage(key);
    this.keys.store(entry);
    this.#addToCounts(1);
    return entry;
  }

  /** Removes `count` keys from `entry` on, all in the leaf just searched. It cannot fail. */
  removeRun(entry: number, count: number): void {
    this.#close(entry, count, this.leafEnd);
    this.#addToCounts(-count);
    if (this.height > 0 && count === this.leafEnd - this.leafStart) this.#dropLeaf();
  }

  #addToCounts(change: number): void {
    const { counts } = this.branches;
    for (let level = 0; level < this.height; level++) counts[path[level]] += change;
    this.size += change;
    this.version++;
  }

  #open(entry: number, count: number, end: number): void {
    if (entry < end) this.keys.array.copyWithin(entry + count, entry, end);
    this.values?.open(entry, count, end);
  }

  #close(entry: number, count: number, end: number): void {
    this.keys.array.copyWithin(entry, entry + count, end);
    this.values?.close(entry, count, end);
  }

  /** Moves `count` keys to another leaf. The keys of the two leaves stop at `toEnd` and `fromEnd`. */
  #transfer(to: number, toEnd: number, from: number, fromEnd: number, count: number): void {
    this.#open(to, count, toEnd);
    this.keys.array.copyWithin(to, from, from + count);
    this.values?.copy(to, this.values, from, count);
    this.#close(from, count, fromEnd);
  }

  /** Takes one step toward room in the leaf just searched. */
  #makeRoom(): void {
    const { branches } = this;
    this.version++;
    if (this.capacity < LEAF) this.grow(nextCapacity(this.capacity));
    else if (this.height === 0 || !this.#redistribute(path[0])) {
      // The lowest node on the path whose parent has room is split.
      let level = 0;
      while (level < this.height && branches.widths[path[level] >> BRANCH_BITS] === BRANCH) level++;
      if (level === this.height) this.#raiseRoot();
      else if (level > 0) branches.split(path[level]);
      else this.#splitLeaf(path[0]);
    }
  }

  #raiseRoot(): void {
    const root = this.branches.allocate();
    this.branches.append(root, this.root, this.size, this.keys.get(this.leafStart));
    this.root = root;
    this.height++;
  }

  /** Evens out the full leaf of `link` with its emptier neighbour, if that is worth it. */
  #redistribute(link: number): boolean {
    const { children, counts, separators } = this.branches;
    const before = (link & (BRANCH - 1)) > 0 ? counts[link - 1] : LEAF;
    const after = link + 1 < this.branches.endOf(link) ? counts[link + 1] : LEAF;
    const room = LEAF - Math.min(before, after);
    if (room < MIN_NEIGHBOUR_ROOM) return false;

    const left = before < after ? link - 1 : link;
    const leftStart = children[left] << LEAF_BITS;
    const leftEnd = leftStart + counts[left];
    const rightStart = children[left + 1] << LEAF_BITS;
    const rightEnd = rightStart + counts[left + 1];
    const count = room >> 1;
    if (left === link) this.#transfer(rightStart, rightEnd, leftEnd - count, leftEnd, count);
    else this.#transfer(leftEnd, leftEnd, rightStart, rightEnd, count);
    counts[link] -= count;
    counts[left === link ? link + 1 : left] += count;
    separators.set(left, this.keys.get(leftStart + counts[left] - 1));
    return true;
  }

  #splitLeaf(link: number): void {
    const sibling = this.freeLeaves.pop() ?? this.#newLeaf();
    const half = LEAF >> 1;
    const [to, middle] = [sibling << LEAF_BITS, this.leafStart + half];
    this.#transfer(to, to, middle, this.leafEnd, half);
    this.branches.insertSibling(link, this.keys.get(middle - 1), sibling, half);
  }

  #newLeaf(): number {
    if (this.leaves * LEAF === this.capacity) this.grow(nextCapacity(this.capacity));
    return this.leaves++;
  }

  /** Drops the empty leaf just searched, the branches that this empties, and a root of one link. */
  #dropLeaf(): void {
    const { branches } = this;
    // The tree's last leaf stays, and becomes the root.
    if (this.size > 0) {
      this.freeLeaves.push(this.leafStart >> LEAF_BITS);
      for (let level = 0; !branches.remove(path[level]); level++) {
        branches.release(path[level] >> BRANCH_BITS);
      }
    }
    for (; this.height > 0 && branches.widths[this.root] === 1; this.height--) {
      const { root } = this;
      this.root = branches.children[root << BRANCH_BITS];
      branches.release(root);
    }
  }

  /** How many entries belong to the leaves that have been allocated. */
  get #end(): number {
    return Math.min(this.leaves * LEAF, this.capacity);
  }

  /** The arrays may be longer than the capacity, so a failure between the two does no harm. */
  grow(capacity: number): void {
    this.keys.resize(capacity, this.#end);
    this.values?.grow(capacity, this.#end);
    this.capacity = capacity;
  }

  /** Builds a new tree over its first `size` entries, which ascend, with every node full. */
  buildBranches(size: number): void {
    const { branches, keys } = this;
    this.size = size;
    this.leaves = Math.max(Math.ceil(size / LEAF), 1);
    let needed = 0;
    for (let span = LEAF; span < size; span *= BRANCH) needed += Math.ceil(size / (span * BRANCH));
    if (needed > 0) branches.grow(needed);
    // Each level's nodes are numbered in order from `root`, and have `span` keys under each.
    for (let span = LEAF; span < size; span *= BRANCH, this.height++) {
      const first = branches.end;
      for (let n = 0; n * span < size; n++) {
        if (n % BRANCH === 0) branches.allocate();
        const count = Math.min(span, size - n * span);
        branches.append(branches.end - 1, this.root + n, count, keys.get(n * span + count - 1));
      }
      this.root = first;
    }
  }

  /** Views, not copies, of the first `capacity` entries. */
  state(capacity: number = this.#end): NodesState {
    const { size, root, height, leaves } = this;
    return {
      own: { size, root, height, leaves, capacity },
      freeLeaves: [this.freeLeaves],
      keys: this.keys.state(capacity),
      values: this.values?.state(capacity),
      branches: this.branches.state(),
    };
  }

  /** Takes over the arrays of `state`, in place of its own. */
  restore(state: NodesState): void {
    Object.assign(this, state.own);
    [this.freeLeaves] = state.freeLeaves;
    this.keys.restore(state.keys);
    if (state.values) this.values?.restore(state.values);
    this.branches.restore(state.branches);
    this.version++;
  }
}
