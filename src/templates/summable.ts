import { Column as ObjectColumn } from "../kinds/object.js";

/** The templates' own kind of value: any value, with sums, so that every region of them runs. */
export class Column<V> extends ObjectColumn<V> {
  zero(entry: number): void {
    this.set(entry, 0);
  }

  add(entry: number, delta: V): V {
    this.set(entry, Number(this.get(entry)) + Number(delta));
    return this.get(entry);
  }

  undoAdd(entry: number, delta: V): void {
    this.set(entry, Number(this.get(entry)) - Number(delta));
  }
}
