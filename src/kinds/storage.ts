// What a kind must provide. A kind is a type of key or value, and its storage holds one element
// for each entry of a table. Templates import a kind's class directly, so that each generated copy
// sees one class at every call. These interfaces keep the kinds alike, and serve the cold code.
import { checkPlainLength } from "../base/plain-array.js";
import type { Role, State, Storage } from "../base/storage.js";
import type { Block } from "../snapshot/block.js";

export type { Role, State, Storage };

/** Told of each element of bulk input that is outside the domain. */
export type OnInvalid = (index: number, value: unknown) => void;

/** The live entries of a table, in its order. */
export interface LiveEntries {
  readonly size: number;
  /** Visits each run of `count` live entries that starts at `from`, and would at `to` if compact. */
  forEachRun(visit: (to: number, from: number, count: number) => void): void;
}

/** The keys of a batch that were found. */
export interface Hits {
  count: number;
  /** Where each stands in its batch. */
  readonly positions: Int32Array;
  readonly entries: Int32Array;
}

/** One key or one value for each entry. */
export interface EntryStorage<T> extends Storage {
  /** The kind's number in the saved format. */
  readonly id: number;
  get(entry: number): T;
  /** An array of the type that `toArray` gives. */
  newArray(length: number): WritableArray<T>;
  /** The live entries in order, in a new array. */
  toArray(entries: LiveEntries): WritableArray<T>;
  save(entry: number, block: Block): void;
  /** A view of the first `end` entries, not a copy. */
  state(end: number): State;
  restore(state: State): void;
}

/** A plain array or a typed one. */
export interface WritableArray<T> extends Iterable<T> {
  [index: number]: T;
  readonly length: number;
  fill(value: T, start: number, end: number): unknown;
}

/**
 * A key is first staged: checked, and taken apart into the form that is stored. The other methods
 * then work on the staged key, wherever it came from. The stage is shared by all tables, so a key
 * stays staged only until the next one is, and no user code may run in between.
 */
export interface KeyStorage<T, Batch = unknown> extends EntryStorage<T> {
  /** Stages `key`, or returns false if it is outside the domain. */
  stage(key: unknown): boolean;
  /** The error for writing something outside the domain. */
  invalidError(value: unknown, role: Role): Error;
  /** Bulk input in the form that `stageAt` reads. */
  batchOf(input: ArrayLike<unknown>, onInvalid: OnInvalid): Batch;
  stageAt(batch: Batch, index: number): void;
  stageSaved(block: Block): void;
  stageStored(entry: number): void;
  hash(seed: number): number;
  /** The hash of a stored key. The staged key stays. */
  hashAt(entry: number, seed: number): number;
  /**
   * Whether `entry` is at most `last`, and has the staged key. The caller could test the first, but
   * filling a table would then seldom make this call, and V8 would not inline it for the hits to come.
   */
  matches(entry: number, last: number): boolean;
  store(entry: number): void;
  /** Starts bringing the first `count` of `entries` into the CPU's cache, if that is worth it. */
  prefetch(entries: Int32Array, count: number): void;
  /** Changes to a hash whose collisions depend on the seed, if the usual one's do not. */
  harden?(): void;
}

/** Integer keys, which a table can address directly when they lie in a narrow range. */
export interface IdStorage {
  /** The low 32 bits of a stored key. Those of the staged key are `stagedWords[0]`. */
  idAt(entry: number): number;
}

/** Keys of one or two int32s, staged in `stagedWords`, which the unordered tables hold as they are. */
export interface WordStorage<T> {
  fromWords(first: number, second: number): T;
}

export interface ValueStorage<T> extends EntryStorage<T> {
  /** Throws unless `value` can be stored. Call it before changing anything, and then `set`. */
  prepare(value: unknown): void;
  set(entry: number, value: T): void;
  /** Whether `input` is of the type that `newArray` gives. */
  isArray(input: unknown): boolean;
  /** Bulk input in the form that `scatter` reads. */
  coerce(input: ArrayLike<unknown>, onInvalid: OnInvalid): unknown;
  /** Sets `entries[i]` to element `i` of `source`, which came from `coerce`. */
  scatter(entries: Int32Array, source: unknown): void;
  /** Copies the value of each hit to `target`, at `from` plus its position. */
  gather(hits: Hits, target: WritableArray<T>, from: number): void;
  load(entry: number, block: Block): void;
  invalidError?(value: unknown, role: Role): Error;
}

/** The values of an unordered table, which lie at their keys' slots. */
export interface SlotStorage extends ValueStorage<unknown> {
  /** A new storage of this kind, with all that it needs for `length` slots. */
  withSlots(length: number): SlotStorage;
  /** Copies the value of each entry to its position in `target`, which came from `withSlots`. */
  copyEach(moves: Hits, target: SlotStorage): void;
}

/** Values that are numbers or bigints, which can be added to. */
export interface SummableStorage<T> extends ValueStorage<T> {
  coerce(input: ArrayLike<unknown>, onInvalid: OnInvalid): WritableArray<T>;
  zero(entry: number): void;
  /** Returns the sum. If that does not fit, it throws and changes nothing. */
  add(entry: number, delta: T): T;
  /**
   * Adds `deltas[i * stride]` to each `entries[i]`. It stops before a sum that does not fit, and
   * returns how many it has added.
   */
  addEach(entries: Int32Array, deltas: WritableArray<T>, stride: number): number;
}

/** `toArray` for the kinds that have no typed array. */
export function toPlainArray<T>(storage: Pick<EntryStorage<T>, "get">, entries: LiveEntries): T[] {
  checkPlainLength(entries.size);
  const array: T[] = [];
  entries.forEachRun((_to, from, count) => {
    for (let i = 0; i < count; i++) array.push(storage.get(from + i));
  });
  return array;
}
