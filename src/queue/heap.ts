import { Int32Values } from "../kinds/values/int32.js";

/** The first position. Then every four siblings start at a multiple of 4, and 0 can mean absent. */
export const ROOT = 3;
/** The last parent may lack three of its children. */
export const PADDING = 3;

/**
 * The weight of the handle being placed, valid within one call of a queue, where no user code runs.
 * As an argument, a fraction would be boxed at each call.
 */
export const stagedWeight: Float64Array = /* @__PURE__ */ new Float64Array(1);

const NO_HANDLES = /* @__PURE__ */ new Int32Array(0);
const NO_WEIGHTS = /* @__PURE__ */ new Float64Array(0);

/** The position of each handle in a heap. When a hash table moves its entries, this tells the heap. */
export class Positions extends Int32Values {
  readonly heap: Heap;

  constructor(heap: Heap) {
    super();
    this.heap = heap;
  }

  override move(to: number, from: number, count: number): void {
    const { array, heap } = this;
    for (let i = 0; i < count; i++) {
      const position = array[from + i];
      array[to + i] = position;
      heap.handles[position] = to + i;
    }
  }
}

/**
 * A 4-ary heap of handles, least weight first. A handle is an index into `positions`.
 *
 * 1. `handles` and `weights` are in the order of the heap, from `ROOT` up to `end`.
 * 2. `positions` is the inverse of `handles`. Removing a handle sets its position to 0.
 * 3. The `PADDING` weights from `end` are Infinity, so four children are compared with no test of how
 *    many there are. A tie goes to the earlier child, so never to padding.
 */
export class Heap {
  handles: Int32Array = NO_HANDLES;
  weights: Float64Array = NO_WEIGHTS;
  positions: Positions = new Positions(this);
  end: number = ROOT;

  get size(): number {
    return this.end - ROOT;
  }

  /** There must be room. */
  protected add(handle: number): void {
    const position = this.end++;
    this.weights[position + PADDING] = Infinity;
    this.siftUp(position, handle);
  }

  protected removeAt(position: number): void {
    const { handles, weights } = this;
    const last = --this.end;
    stagedWeight[0] = weights[last];
    weights[last] = Infinity;
    this.positions.array[handles[position]] = 0;
    if (position !== last) this.replace(position, handles[last]);
  }

  /** Puts `handle` in the heap, instead of what is at `position`. */
  protected replace(position: number, handle: number): void {
    if (stagedWeight[0] < this.weights[position]) this.siftUp(position, handle);
    else this.siftDown(position, handle);
  }

  private siftUp(start: number, handle: number): void {
    const { handles, weights } = this;
    const positions = this.positions.array;
    const weight = stagedWeight[0];
    let position = start | 0;
    while (position > ROOT) {
      const parent = (position >> 2) + 2;
      const above = weights[parent];
      if (above <= weight) break;
      const moved = handles[parent];
      weights[position] = above;
      handles[position] = moved;
      positions[moved] = position;
      position = parent;
    }
    weights[position] = weight;
    handles[position] = handle;
    positions[handle] = position;
  }

  private siftDown(start: number, handle: number): void {
    const { handles, weights } = this;
    const positions = this.positions.array;
    const lastParent = (this.end + 7) >> 2;
    const weight = stagedWeight[0];
    let position = start | 0;
    while (position <= lastParent) {
      // The least of four, with no branch: each would be mispredicted every other time. All six
      // comparisons run at once, where a tournament would wait for its first round.
      const first = (position - 2) << 2;
      const a = weights[first];
      const b = weights[first | 1];
      const c = weights[first | 2];
      const d = weights[first | 3];
      const isRight = (Number(c < a) & Number(c < b)) | (Number(d < a) & Number(d < b));
      const isOdd = (Number(d < c) & isRight) | (Number(b < a) & ~isRight);
      const child = first | (isRight << 1) | isOdd;
      const below = weights[child];
      if (below >= weight) break;
      const moved = handles[child];
      weights[position] = below;
      handles[position] = moved;
      positions[moved] = position;
      position = child;
    }
    weights[position] = weight;
    handles[position] = handle;
    positions[handle] = position;
  }
}
