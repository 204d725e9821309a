import { lowestBit } from "../../base/bits.js";

class Epoch {
  /** Every entry below this is live, so a cursor needs one comparison a step. 0 once one goes. */
  liveBelow = 0;
  next: Epoch | undefined = undefined;
  /** Once the epoch has ended: the entries that vanished, or `undefined` if all did. */
  holes: Int32Array | undefined = undefined;
}

/** The epoch of a table that has had no cursor, and of finished cursors. It never ends. */
const ENDLESS = /* @__PURE__ */ new Epoch();

/**
 * The order of a table's entries. An entry is a row number in the table's storages: new entries go
 * at `end`, and a deleted one leaves a hole until the table compacts.
 *
 * Iteration follows the built-ins:
 * 1. A cursor is the number of the next entry to visit, so it meets whatever is appended.
 * 2. It steps over holes.
 * 3. Compacting and clearing renumber the entries. Each ends an epoch, leaving in it a note of the
 *    holes and a link to the next epoch. A cursor catches up when next used, so tables keep no list
 *    of their cursors, and notes that no cursor can reach are collected.
 * 4. A cursor that has reported the end stays there.
 */
export class Entries {
  /** How many entries are live. */
  size = 0;
  /** The number of the next new entry. */
  end = 0;
  /** No entry below this is live. It keeps taking the oldest key O(1). */
  first = 0;
  /** One bit per entry, set for a hole; absent while there is none. */
  holes: Int32Array | undefined = undefined;
  epoch: Epoch = ENDLESS;

  isLive(entry: number): boolean {
    const { holes } = this;
    return entry < this.end && (holes === undefined || (holes[entry >> 5] & (1 << entry)) === 0);
  }

  /** The first live entry at or after `entry`, or a number no less than `end`. */
  liveFrom(entry: number): number {
    const { holes } = this;
    return holes === undefined ? entry : this.#scan(holes, entry, -1);
  }

  /** Visits each run of `count` live entries that starts at `from`, and would at `to` if compact. */
  forEachRun(visit: (to: number, from: number, count: number) => void): void {
    const { holes, end } = this;
    for (let to = 0, from = this.first; to < this.size; ) {
      const stop = holes ? Math.min(this.#scan(holes, from, 0), end) : end;
      if (stop > from) visit(to, from, stop - from);
      to += stop - from;
      from = this.liveFrom(stop);
    }
  }

  /** Finds the next set bit of `holes ^ flip`, 32 entries at a time. */
  #scan(holes: Int32Array, from: number, flip: number): number {
    let entry = from;
    while (entry < this.end) {
      const bits = (holes[entry >> 5] ^ flip) >> entry;
      if (bits !== 0) return entry + lowestBit(bits);
      entry = (entry | 31) + 1;
    }
    return entry;
  }

  /** Allocates what `remove` needs, after which that cannot fail. */
  expectHoles(capacity: number): Int32Array {
    this.holes ??= new Int32Array((capacity >> 5) + 1);
    return this.holes;
  }

  remove(entry: number, capacity: number): void {
    this.expectHoles(capacity)[entry >> 5] |= 1 << entry;
    this.size--;
    this.epoch.liveBelow = 0;
    if (entry === this.first) this.first = Math.min(this.liveFrom(entry), this.end);
  }

  /** Records that the holes were closed or, if `size` is 0, that every entry went. */
  renumber(size: number): void {
    const ended = this.epoch;
    if (ended !== ENDLESS) {
      ended.liveBelow = 0;
      ended.holes = size === 0 ? undefined : this.holes;
      this.epoch = ended.next = new Epoch();
    }
    this.holes = undefined;
    this.size = this.end = size;
    this.first = 0;
  }
}

/** Beyond every entry, since a table has at most 2^30 slots. */
const FINISHED = 2 ** 30 - 1;

export class OrderedCursor {
  private readonly entries: Entries;
  private epoch: Epoch;
  private position = 0;

  constructor(entries: Entries) {
    if (entries.epoch === ENDLESS) entries.epoch = new Epoch();
    this.entries = entries;
    this.epoch = entries.epoch;
    this.position = entries.first;
  }

  /** The next live entry, or -1 from the end on. */
  next(): number {
    const { position } = this;
    if (position >= this.epoch.liveBelow) return this.search();
    this.position = (position + 1) | 0;
    return position;
  }

  copy(): OrderedCursor {
    return this.after(0);
  }

  /** A copy that is `count` entries further on, in the order as it was when this cursor last moved. */
  after(count: number): OrderedCursor {
    return Object.assign(new OrderedCursor(this.entries), this, {
      position: this.position + count,
    });
  }

  private search(): number {
    const { entries } = this;
    for (; this.epoch.next; this.epoch = this.epoch.next) {
      const { holes } = this.epoch;
      this.position = holes ? this.position - countBitsBelow(holes, this.position) : 0;
    }
    const entry = entries.liveFrom(this.position);
    const found = entry < entries.end;
    this.position = found ? entry + 1 : FINISHED;
    if (!found) this.epoch = ENDLESS;
    else if (entries.holes === undefined) this.epoch.liveBelow = entries.end;
    return found ? entry : -1;
  }
}

function countBitsBelow(bitmap: Int32Array, limit: number): number {
  let count = 0;
  for (let start = 0; start < limit; start += 32) {
    let bits = bitmap[start >> 5] << Math.max(0, start + 32 - limit);
    for (; bits !== 0; bits &= bits - 1) count++;
  }
  return count;
}
