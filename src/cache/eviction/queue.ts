import { NONE } from "./policy.js";

/** A first-in, first-out list of entries, linked one way through an array that queues share. */
export class Queue {
  head = NONE;
  tail = NONE;
  /** How many live entries it has. Its owner counts, since removed ones stay linked for a while. */
  count = 0;
  /** The sum of their sizes, in a cache whose entries have sizes. */
  totalSize = 0;

  push(links: Int32Array, entry: number): void {
    if (this.head < 0) this.head = entry;
    else links[this.tail] = entry;
    links[entry] = -1;
    this.tail = entry;
  }

  shift(links: Int32Array): void {
    this.head = links[this.head];
  }

  /** Makes each link its target's new number, and drops the entries whose new number is `NONE`. */
  renumber(links: Int32Array, numbers: Int32Array): void {
    let previous = NONE;
    let entry = this.head;
    for (this.head = NONE; entry !== NONE; entry = links[entry]) {
      if (numbers[entry] === NONE) continue;
      if (previous === NONE) this.head = numbers[entry];
      else links[previous] = numbers[entry];
      previous = entry;
    }
    if (previous === NONE) return;
    links[previous] = NONE;
    this.tail = numbers[previous];
  }
}
