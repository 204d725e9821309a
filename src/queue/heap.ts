import { Int32Values } from "../kinds/values/int32.js";

/** The place of the first handle. Then every four siblings start at a multiple of 4, and 0 is no place. */
export const ROOT = 3;
/** The last parent may lack three of its children. */
export const PADDING = 3;

/** The weight of the handle being placed. As an argument, a fraction would be boxed at each call. */
export const stagedWeight: Float64Array = /* @__PURE__ */ new Float64Array(1);

const NO_HANDLES = /* @__PURE__ */ new Int32Array(0);
const NO_WEIGHTS = /* @__PURE__ */ new Float64Array(0);

/** The place of each handle in a heap. As a table's column, it passes renumbering on to the heap. */
export class Places extends Int32Values {
  readonly heap: Heap;

  constructor(heap: Heap) {
    super();
    this.heap = heap;
  }

  override move(to: number, from: number, count: number): void {
    const { array, heap } = this;
    for (let i = 0; i < count; i++) {
      const place = array[from + i];
      array[to + i] = place;
      heap.handles[place] = to + i;
    }
  }
}

/**
 * A 4-ary heap of handles, least weight first. A handle is an index into `places`.
 *
 * 1. `handles` and `weights` are in the order of the heap, from `ROOT` up to `end`.
 * 2. `places` is the inverse of `handles`. Removing a handle sets its place to 0.
 * 3. The `PADDING` weights from `end` are Infinity, so four children are compared with no test of how
 *    many there are. A tie goes to the earlier child, so never to padding.
 */
export class Heap {
  handles: Int32Array = NO_HANDLES;
  weights: Float64Array = NO_WEIGHTS;
  places: Places = new Places(this);
  end: number = ROOT;

  get size(): number {
    return this.end - ROOT;
  }

  /** There must be room. */
  protected add(handle: number): void {
    const place = this.end++;
    this.weights[place + PADDING] = Infinity;
    this.siftUp(place, handle);
  }

  protected removeAt(place: number): void {
    const { handles, weights } = this;
    const last = --this.end;
    stagedWeight[0] = weights[last];
    weights[last] = Infinity;
    this.places.array[handles[place]] = 0;
    if (place !== last) this.replace(place, handles[last]);
  }

  /** Puts `handle` in the heap, in the stead of what is at `place`. */
  protected replace(place: number, handle: number): void {
    if (stagedWeight[0] < this.weights[place]) this.siftUp(place, handle);
    else this.siftDown(place, handle);
  }

  private siftUp(start: number, handle: number): void {
    const { handles, weights } = this;
    const places = this.places.array;
    const weight = stagedWeight[0];
    let place = start | 0;
    while (place > ROOT) {
      const parent = (place >> 2) + 2;
      const above = weights[parent];
      if (above <= weight) break;
      const moved = handles[parent];
      weights[place] = above;
      handles[place] = moved;
      places[moved] = place;
      place = parent;
    }
    weights[place] = weight;
    handles[place] = handle;
    places[handle] = place;
  }

  private siftDown(start: number, handle: number): void {
    const { handles, weights } = this;
    const places = this.places.array;
    const lastParent = (this.end + 7) >> 2;
    const weight = stagedWeight[0];
    let place = start | 0;
    while (place <= lastParent) {
      // The least of four, with no branch: each would be mispredicted every other time. All six
      // comparisons run at once, where a tournament would wait for its first round.
      const first = (place - 2) << 2;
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
      weights[place] = below;
      handles[place] = moved;
      places[moved] = place;
      place = child;
    }
    weights[place] = weight;
    handles[place] = handle;
    places[handle] = place;
  }
}
