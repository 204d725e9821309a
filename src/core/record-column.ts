import { Arena, NOWHERE, offsetOf } from "./arena.js";
import type { Block } from "./block.js";
import { newPlainArray, type State, toPlainArray } from "./column.js";
import type { Entries } from "./entries.js";
import { randomInt32 } from "./random.js";
import { HEADER_BYTES, hashRecord, hashRecordKeyed, type Stage, wordsFor } from "./record.js";

const EMPTY = /* @__PURE__ */ new Int32Array(0);

/** What the kinds that are stored as bytes share. A subclass fills the stage and decodes. */
export abstract class RecordColumn<T> {
  declare readonly staged: Stage;
  /** Each entry's record; `NOWHERE` for holes and beyond the end. */
  #addresses: Int32Array = EMPTY;
  #arena = new Arena();
  /** The second key of the keyed hash, or 0 while the usual hash serves. */
  #secret = 0;

  constructor(staged: Stage) {
    this.staged = staged;
  }

  abstract decode(bytes: Uint8Array, start: number, end: number): T;

  get byteLength(): number {
    return this.#addresses.byteLength + this.#arena.heldWords * 4;
  }

  get(entry: number): T {
    const address = this.#addresses[entry];
    const offset = offsetOf(address);
    const start = offset * 4 + HEADER_BYTES;
    const byteLength = this.#arena.pageOf(address)[offset];
    return this.decode(this.#arena.bytePageOf(address), start, start + byteLength);
  }

  hash(seed: number): number {
    return this.#hash(this.staged.words, 0, seed);
  }

  hashAt(entry: number, seed: number): number {
    const address = this.#addresses[entry];
    return this.#hash(this.#arena.pageOf(address), offsetOf(address), seed);
  }

  #hash(words: Int32Array, start: number, seed: number): number {
    return this.#secret === 0
      ? hashRecord(words, start, seed)
      : hashRecordKeyed(words, start, seed, this.#secret);
  }

  harden(): void {
    this.#secret = randomInt32() | 1;
  }

  matches(entry: number): boolean {
    const address = this.#addresses[entry];
    const page = this.#arena.pageOf(address);
    const offset = offsetOf(address);
    const { words } = this.staged;
    // The lengths come first, so the loop never reads past the stored record.
    for (let i = 0, count = wordsFor(words[0]); i < count; i++) {
      if (page[offset + i] !== words[i]) return false;
    }
    return true;
  }

  touch(entry: number): number {
    const address = this.#addresses[entry];
    return this.#arena.pageOf(address)[offsetOf(address)];
  }

  /** Makes room for the staged record, so that storing it cannot fail. */
  reserve(): void {
    const count = wordsFor(this.staged.words[0]);
    const { freeWords, heldWords, liveWords } = this.#arena;
    if (count <= freeWords) return;
    // Reclaiming visits every entry and live word, so it waits for as much garbage to pay for it.
    if (heldWords - liveWords > liveWords + this.#addresses.length + 256) this.#reclaim();
    this.#arena.reserve(count);
  }

  store(entry: number): void {
    const { words } = this.staged;
    const oldCount = this.#arena.wordsAt(this.#addresses[entry]);
    if (oldCount === wordsFor(words[0])) {
      this.#arena.overwrite(this.#addresses[entry], words, 0);
    } else {
      this.reserve();
      this.#addresses[entry] = this.#arena.append(words, 0);
      this.#arena.liveWords -= oldCount;
    }
  }

  release(from: number, count: number): void {
    for (let entry = from; entry < from + count; entry++) {
      this.#arena.liveWords -= this.#arena.wordsAt(this.#addresses[entry]);
      this.#addresses[entry] = NOWHERE;
    }
  }

  move(to: number, from: number, count: number): void {
    this.#addresses.copyWithin(to, from, from + count);
    this.#addresses.fill(NOWHERE, Math.max(from, to + count), from + count);
  }

  resize(capacity: number, end: number): void {
    const shrinks = capacity <= this.#addresses.length;
    const addresses = new Int32Array(capacity);
    addresses.set(this.#addresses.subarray(0, end));
    this.#addresses = addresses;
    const { heldWords, liveWords } = this.#arena;
    if (shrinks && heldWords - liveWords > liveWords >> 3) this.#reclaim();
  }

  /** Copies the live records to a new arena. Nothing changes until all of it is allocated. */
  #reclaim(): void {
    const old = this.#arena;
    const arena = new Arena();
    arena.expect(old.liveWords);
    this.#addresses = this.#addresses.map((address) =>
      address === NOWHERE ? NOWHERE : arena.append(old.pageOf(address), offsetOf(address)),
    );
    this.#arena = arena;
  }

  newArray(length: number): T[] {
    return newPlainArray(length);
  }

  toArray(entries: Entries): T[] {
    return toPlainArray(this, entries);
  }

  save(entry: number, block: Block): void {
    const address = this.#addresses[entry];
    const offset = offsetOf(address);
    const start = offset * 4 + HEADER_BYTES;
    const end = start + this.#arena.pageOf(address)[offset];
    block.appendItem(this.#arena.bytePageOf(address), start, end);
  }

  state(end: number): State {
    const { pages, heldWords, liveWords, freeWords } = this.#arena;
    const arena = { pages, heldWords, liveWords, freeWords };
    return { addresses: this.#addresses.subarray(0, end), arena, secret: this.#secret };
  }

  restore(state: State): void {
    this.#addresses = state.addresses as Int32Array;
    this.#secret = state.secret as number;
    Object.assign(this.#arena, state.arena);
  }
}
