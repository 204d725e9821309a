import { lowestBit } from "../base/bits.js";
import { nextSeed } from "../base/random.js";
import { murmurHash3 } from "../records/mixer.js";
import { VALUE_SET } from "../snapshot/kind-ids.js";
import { sortNumbers } from "../sort/sort-numbers.js";
import { offsetOf, type Pool } from "./pool.js";
import { ADDRESS, CAPACITY, powerOfTwoFor, ROW, Runs, type RunsState } from "./runs.js";
import { slotOf, takenBits, vacate, valueIn, wordFor } from "./value-table.js";

/** A run of up to one cache line is searched as fast as it is hashed, and wastes no slots. */
const LONGEST_DENSE_RUN = 16;

/**
 * Each key's values once. A short run is dense and ascending. A longer one is a hash table, at most
 * three quarters full.
 */
export class SetRuns extends Runs {
  readonly id: number = VALUE_SET;
  /** Never the user's: these tables cannot tell when values were chosen to collide. */
  private seed: number = nextSeed();

  protected leastCapacity(count: number): number {
    return count <= LONGEST_DENSE_RUN ? count : powerOfTwoFor(Math.ceil(count / 0.75));
  }

  private isDense(entry: number): boolean {
    return this.rows[entry * ROW + CAPACITY] <= LONGEST_DENSE_RUN;
  }

  /** Each run hashes in its own way. Else, adding one's values to another would pile them up. */
  private seedOf(address: number, capacity: number): number {
    return murmurHash3(this.seed ^ address) ^ capacity;
  }

  /** The offset in its page where `value` is, or else the complement of where it would go. */
  private find(entry: number, value: number): number {
    const address = this.rows[entry * ROW + ADDRESS];
    const capacity = this.rows[entry * ROW + CAPACITY];
    const page = this.pool.pageOf(address);
    const start = offsetOf(address);
    if (capacity > LONGEST_DENSE_RUN) {
      const at = start + slotOf(page, start, capacity - 1, this.seedOf(address, capacity), value);
      return page[at] === 0 ? ~at : at;
    }
    const end = start + this.countAt(entry);
    let at = start;
    while (at < end && page[at] < value) at++;
    return at < end && page[at] === value ? at : ~at;
  }

  includes(entry: number, value: number): boolean {
    return this.find(entry, value) >= 0;
  }

  add(entry: number, value: number): boolean {
    let at = ~this.find(entry, value);
    if (at < 0) return false;
    if (this.makeRoom(entry)) at = ~this.find(entry, value);
    const address = this.rows[entry * ROW + ADDRESS];
    const page = this.pool.pageOf(address);
    if (this.isDense(entry)) {
      for (let to = offsetOf(address) + this.countAt(entry); to > at; to--) page[to] = page[to - 1];
      page[at] = value;
    } else {
      page[at] = wordFor(value);
    }
    this.recount(entry, 1);
    return true;
  }

  protected takeOut(entry: number, value: number): boolean {
    const at = this.find(entry, value);
    if (at < 0) return false;
    const address = this.rows[entry * ROW + ADDRESS];
    const capacity = this.rows[entry * ROW + CAPACITY];
    const page = this.pool.pageOf(address);
    const start = offsetOf(address);
    this.recount(entry, -1);
    if (this.isDense(entry)) {
      for (let to = at; to < start + this.countAt(entry); to++) page[to] = page[to + 1];
    } else {
      vacate(page, start, capacity - 1, this.seedOf(address, capacity), at - start);
    }
    return true;
  }

  protected takeBack(entry: number, value: number): void {
    this.takeOut(entry, value);
  }

  protected override copyRun(entry: number, pool: Pool, address: number, capacity: number): void {
    if (capacity <= LONGEST_DENSE_RUN) {
      super.copyRun(entry, pool, address, capacity);
      return;
    }
    const page = pool.pageOf(address);
    const start = offsetOf(address);
    const seed = this.seedOf(address, capacity);
    page.fill(0, start, start + capacity);
    this.forEach(entry, (value) => {
      page[start + slotOf(page, start, capacity - 1, seed, value)] = wordFor(value);
    });
  }

  /** Ascending, so that equal multimaps save the same bytes, and test runners find them equal. */
  override copyValues(entry: number, target: Int32Array, offset: number): void {
    if (this.isDense(entry)) {
      super.copyValues(entry, target, offset);
      return;
    }
    let end = offset;
    this.forEach(entry, (value) => {
      target[end++] = value;
    });
    sortNumbers(target.subarray(offset, end));
  }

  override valuesAt(entry: number): number[] {
    if (this.isDense(entry)) return super.valuesAt(entry);
    const values: number[] = [];
    this.forEach(entry, (value) => values.push(value));
    return values;
  }

  override forEach(entry: number, callback: (value: number) => void): void {
    if (this.isDense(entry)) {
      super.forEach(entry, callback);
      return;
    }
    const walk = this.startWalk(entry, this.rows[entry * ROW + CAPACITY]);
    try {
      for (let from = 0; from < walk.length; from += 32) {
        for (let bits = takenBits(walk.words, walk.start + from); bits !== 0; bits &= bits - 1) {
          const slot = from + lowestBit(bits);
          callback(valueIn(slot, walk.words[walk.start + slot]));
        }
      }
    } finally {
      this.endWalk(walk);
    }
  }

  toBuiltin(entry: number): Set<number> {
    return new Set(this.valuesAt(entry));
  }

  override state(end: number): RunsState & { readonly seed: number } {
    return { ...super.state(end), seed: this.seed };
  }
}
