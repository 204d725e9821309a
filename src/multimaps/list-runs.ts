import { VALUE_LIST } from "../snapshot/kind-ids.js";
import { offsetOf } from "./pool.js";
import { ADDRESS, ROW, Runs } from "./runs.js";

/** Each key's values in the order added, with repeats. Every run is dense. */
export class ListRuns extends Runs {
  readonly id: number = VALUE_LIST;

  protected leastCapacity(count: number): number {
    return count;
  }

  add(entry: number, value: number): boolean {
    this.makeRoom(entry);
    const address = this.rows[entry * ROW + ADDRESS];
    this.pool.pageOf(address)[offsetOf(address) + this.countAt(entry)] = value;
    this.recount(entry, 1);
    return true;
  }

  includes(entry: number, value: number): boolean {
    return this.find(entry, value) >= 0;
  }

  /** The offset of the first match in its page, or -1. */
  private find(entry: number, value: number): number {
    const address = this.rows[entry * ROW + ADDRESS];
    const page = this.pool.pageOf(address);
    const end = offsetOf(address) + this.countAt(entry);
    for (let at = offsetOf(address); at < end; at++) if (page[at] === value) return at;
    return -1;
  }

  protected takeOut(entry: number, value: number): boolean {
    const at = this.find(entry, value);
    if (at < 0) return false;
    const address = this.rows[entry * ROW + ADDRESS];
    this.pool.pageOf(address).copyWithin(at, at + 1, offsetOf(address) + this.countAt(entry));
    this.recount(entry, -1);
    return true;
  }

  protected takeBack(entry: number): void {
    this.recount(entry, -1);
  }

  toBuiltin(entry: number): number[] {
    return this.valuesAt(entry);
  }
}
