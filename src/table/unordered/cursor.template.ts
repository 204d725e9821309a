import { ENTRY_SHIFT, keyBitsAt, secondAt, type TemplateSlots } from "./slots.template.js";

/** A table, with the slot where its order starts. No slot from there to its first entry is taken. */
type Walked = TemplateSlots & { start: number };

/** How many slots a cursor looks at together: as many as an integer that V8 keeps unboxed has bits. */
const GROUP = 30;

/**
 * A place in an unordered table, by the rule of Go's maps:
 * 1. It goes once round the array that the table had when it was made, from the table's `start`.
 * 2. While that is the table's array, it visits the slots that are taken when it comes to them.
 * 3. Once it is not, the array stays as it was, and the cursor looks each of its keys up in the new one.
 * So a key that is there throughout is visited once, with its present value, and a deleted one is not.
 */
export class TemplateCursor {
  declare private readonly table: Walked;
  declare private readonly slots: Int32Array;
  private mask = 0;
  private shift = 0;
  /** The offset of the group's first slot, and a bit for each of its slots that is still to visit. */
  private group = 0;
  private pending = 0;
  /** The offset of the next group, and how many words are left from there round to the start. */
  private ahead = 0;
  private left = 0;

  constructor(table: Walked) {
    this.table = table;
    this.slots = table.slots;
    this.mask = table.mask;
    this.shift = table.shift;
    this.ahead = table.start;
    this.left = table.slots.length;
    // Without this, taking and deleting the first key again and again would be quadratic.
    if (this.advance()) table.start = this.group;
  }

  /** The next entry, or -1 from the end on. The usual step is apart from the loop, and half the cost. */
  next(): number {
    const { slots, pending } = this;
    const at = this.nextTaken();
    if (pending === 0 || slots !== this.table.slots || keyBitsAt(slots, at) === 0)
      return this.search();
    this.pending = pending & (pending - 1);
    return at >> ENTRY_SHIFT;
  }

  private nextTaken(): number {
    return (this.group + ((31 - Math.clz32(this.pending & ~(this.pending - 1))) << this.shift)) | 0;
  }

  private search(): number {
    const { slots } = this;
    while (this.pending !== 0 || this.advance()) {
      const at = this.nextTaken();
      this.pending &= this.pending - 1;
      if (keyBitsAt(slots, at) === 0) continue;
      const entry = slots === this.table.slots ? at >> ENTRY_SHIFT : this.findAgain(at);
      if (entry >= 0) return entry;
    }
    return -1;
  }

  private findAgain(at: number): number {
    const { slots, table } = this;
    return table.locate(table.firstAt(slots, this.mask, at), secondAt(slots, at));
  }

  /** Moves to the next group with a taken slot. A branch on each slot would go either way at random. */
  private advance(): boolean {
    const { slots, shift } = this;
    const stride = 1 << shift;
    while (this.left > 0) {
      const group = this.ahead;
      const end = group + Math.min(GROUP << shift, slots.length - group, this.left);
      let taken = 0;
      for (let at = end - stride; at >= group; at = (at - stride) | 0) {
        const bits = keyBitsAt(slots, at);
        taken = (taken << 1) | ((bits | -bits) >>> 31);
      }
      this.left -= end - group;
      this.ahead = end === slots.length ? 0 : end;
      this.group = group;
      this.pending = taken;
      if (taken !== 0) return true;
    }
    return false;
  }

  copy(): TemplateCursor {
    return Object.assign(new TemplateCursor(this.table), this);
  }
}
