import { typedArrayName } from "../base/bytes.js";
import type { State, Storage } from "../base/storage.js";
import type { Sink, Source } from "../snapshot/contents.js";
import * as bulk from "../table/bulk.js";
import { checkInput, checkOutput } from "../table/bulk-input.js";
import { type SavableTable, sinkOf, sourceOf } from "../table/saving.js";
import type { Table } from "../table/table.js";
import type { LookupBacking, SharableBacking } from "./backing.js";

type Values = (Storage & SavableTable["values"]) | undefined;

/** A collection that always has a table, and no small form, as its cold members see it. */
export class TableBacking<V extends Values = undefined> implements LookupBacking, SharableBacking {
  readonly table: Table<V>;
  readonly className: string;

  constructor(table: Table<V>, className: string) {
    this.table = table;
    this.className = className;
  }

  get size(): number {
    return this.table.size;
  }

  get byteLength(): number {
    return this.table.byteLength;
  }

  hasMany(keys: ArrayLike<unknown>, out: Uint8Array | undefined): Uint8Array {
    const length = checkInput("keys", keys);
    const result = out ?? new Uint8Array(length);
    checkOutput(result, typedArrayName(result) === "Uint8Array", length);
    bulk.hasMany(this.table, keys, result);
    return result;
  }

  keysArray(): ArrayLike<unknown> {
    return this.table.keysArray();
  }

  reserve(capacity: number): void {
    this.table.reserve(capacity);
  }

  trim(): void {
    this.table.trim();
  }

  copyFrom(source: this): void {
    this.table.copyFrom(source.table);
  }

  source(): Source {
    return sourceOf(this.table);
  }

  sink(): Sink {
    return sinkOf(this.table);
  }

  state(): State {
    return this.table.state();
  }

  attach(state: State): void {
    this.table.restore(state);
    this.table.makeReadOnly();
  }
}
