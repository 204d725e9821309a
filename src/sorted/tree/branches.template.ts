import type { Value as Key } from "../../kinds/placeholders.template.js";
import { Int32Values as Keys } from "../../kinds/values/int32.js";
import { countBelow } from "../../lists/search.template.js";
import { BRANCH, BRANCH_BITS } from "./shape.js";

const NO_LINKS = /* @__PURE__ */ new Int32Array(0);

export interface BranchesState {
  readonly separators: ReturnType<Keys["state"]>;
  readonly own: Pick<TemplateBranches, "children" | "counts" | "widths" | "end" | "free">;
}

/**
 * The inner nodes of a tree. Branch `b` has `widths[b]` links, numbered from `b * BRANCH`. A link has
 * a child, the count of the keys under it, and a separator. Those keys are at most its separator, and
 * above that of the link before. The separator of a branch's last link means nothing.
 */
export class TemplateBranches {
  readonly separators = new Keys();
  children: Int32Array = NO_LINKS;
  counts: Int32Array = NO_LINKS;
  widths: Int32Array = NO_LINKS;
  /** How many branches have ever been allocated. */
  end = 0;
  /** The head of the free list, or -1. The first child of a free branch is the next free one. */
  free = -1;

  get byteLength(): number {
    return this.separators.byteLength + this.children.byteLength * 2 + this.widths.byteLength;
  }

  /** The link of `branch` under which `key` belongs. */
  linkFor(branch: number, key: Key): number {
    const first = branch << BRANCH_BITS;
    return first + countBelow(this.separators.array, first, this.widths[branch] - 1, key);
  }

  /** One past the last link of the branch that has `link`. */
  endOf(link: number): number {
    return (link & -BRANCH) + this.widths[link >> BRANCH_BITS];
  }

  /** How many keys lie under the earlier links of the same branch. */
  countBefore(link: number): number {
    let count = 0;
    for (let at = link & -BRANCH; at < link; at++) count = (count + this.counts[at]) | 0;
    return count;
  }

  /** Makes room for `capacity` branches, which is no less than before. Fails whole, if at all. */
  grow(capacity: number): void {
    const children = new Int32Array(capacity * BRANCH);
    const counts = new Int32Array(capacity * BRANCH);
    const widths = new Int32Array(capacity);
    this.separators.resize(capacity * BRANCH, this.end * BRANCH);
    children.set(this.children);
    counts.set(this.counts);
    widths.set(this.widths);
    this.children = children;
    this.counts = counts;
    this.widths = widths;
  }

  /** A branch with no links. It is the only step of a split that can fail. */
  allocate(): number {
    const branch = this.free;
    if (branch >= 0) {
      this.free = this.children[branch << BRANCH_BITS];
      return branch;
    }
    if (this.end === this.widths.length) this.grow(this.end + (this.end >> 1) + 1);
    return this.end++;
  }

  release(branch: number): void {
    this.widths[branch] = 0;
    this.children[branch << BRANCH_BITS] = this.free;
    this.free = branch;
  }

  append(branch: number, child: number, count: number, separator: Key): void {
    const link = (branch << BRANCH_BITS) + this.widths[branch]++;
    this.children[link] = child;
    this.counts[link] = count;
    this.separators.set(link, separator);
  }

  /** Records that the `count` keys above `separator` have left the child of `link` for `sibling`. */
  insertSibling(link: number, separator: Key, sibling: number, count: number): void {
    this.#move(link + 1, link, this.endOf(link) - link);
    this.widths[link >> BRANCH_BITS]++;
    this.separators.set(link, separator);
    this.counts[link] -= count;
    this.children[link + 1] = sibling;
    this.counts[link + 1] = count;
  }

  /** Splits the full branch under `link`, whose own branch has room. */
  split(link: number): void {
    const sibling = this.allocate();
    const branch = this.children[link];
    const half = BRANCH >> 1;
    const middle = (branch << BRANCH_BITS) + half;
    this.#move(sibling << BRANCH_BITS, middle, half);
    this.widths[branch] = this.widths[sibling] = half;
    const moved = this.counts[link] - this.countBefore(middle);
    this.insertSibling(link, this.separators.get(middle - 1), sibling, moved);
  }

  /** Returns whether its branch has any link left. */
  remove(link: number): boolean {
    this.#move(link, link + 1, this.endOf(link) - link - 1);
    return --this.widths[link >> BRANCH_BITS] > 0;
  }

  #move(to: number, from: number, count: number): void {
    this.separators.move(to, from, count);
    this.children.copyWithin(to, from, from + count);
    this.counts.copyWithin(to, from, from + count);
  }

  state(): BranchesState {
    const { children, counts, widths, end, free } = this;
    return {
      separators: this.separators.state(children.length),
      own: { children, counts, widths, end, free },
    };
  }

  restore(state: BranchesState): void {
    this.separators.restore(state.separators);
    Object.assign(this, state.own);
  }
}
