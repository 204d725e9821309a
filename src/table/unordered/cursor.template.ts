import { lowestBit } from "../../base/bits.js";
import type { Storage } from "../../kinds/storage.js";
import { firstIn, secondIn, type TemplateSlots } from "./slots.template.js";

/** A table, with the word of its bitmap where its order starts. */
type Walked = TemplateSlots<Storage | undefined> & { start: number };

/**
 * A place in an unordered table, by the rule of Go's maps:
 * 1. It goes once round the slots that the table had when it was made, from the table's `start`.
 * 2. While those are the table's, it visits the ones that are taken when it comes to them.
 * 3. Once they are not, they stay as they were, and it looks each of their keys up in the new ones.
 * So a key that is there throughout is visited once, with its present value, and a deleted one is not.
 */
export class TemplateCursor {
  private readonly table: Walked;
  private readonly slots: Int32Array;
  private readonly taken: Int32Array;
  /** The word of the bitmap that it is in, and the bits of it that are still to come. */
  private word = 0;
  private ahead = -1;
  /** How many words come after this one. */
  private left = 0;

  constructor(table: Walked) {
    const { taken } = table;
    this.table = table;
    this.slots = table.slots;
    this.taken = taken;
    // The start moves up to the first key, which leaves the order as it is. Otherwise taking and
    // deleting the first key, again and again, would be quadratic.
    for (let left = taken.length; left > 0 && taken[table.start] === 0; left--) {
      table.start = (table.start + 1) % taken.length;
    }
    this.word = table.start;
    this.left = taken.length - 1;
  }

  /** The next entry, or -1 from the end on. The usual step is kept out of the loop, to be inlined. */
  next(): number {
    const { taken } = this;
    const bits = taken[this.word] & this.ahead;
    return bits === 0 || taken !== this.table.taken ? this.search() : this.pass(bits);
  }

  /** Steps past the lowest of `bits`, and returns its slot. */
  private pass(bits: number): number {
    this.ahead = bits & (bits - 1);
    return (this.word << 5) | lowestBit(bits);
  }

  private search(): number {
    const { table, slots, taken } = this;
    for (;;) {
      const bits = taken[this.word] & this.ahead;
      if (bits !== 0) {
        const slot = this.pass(bits);
        if (taken === table.taken) return slot;
        const first = firstIn(slots, slot);
        const second = secondIn(slots, slot);
        const entry = table.probe(first, second, table.hashOf(first, second));
        if (entry >= 0) return entry;
      } else if (this.left > 0) {
        this.left--;
        this.word = this.word + 1 === taken.length ? 0 : this.word + 1;
        this.ahead = -1;
      } else {
        this.ahead = 0;
        return -1;
      }
    }
  }

  copy(): TemplateCursor {
    return Object.assign(new TemplateCursor(this.table), this);
  }
}
