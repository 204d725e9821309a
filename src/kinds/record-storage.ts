import { copyInto } from "../base/copy-bytes.js";
import { plainArray } from "../base/plain-array.js";
import { sink } from "../base/prefetch.js";
import { secretSeed } from "../base/random.js";
import { Arena } from "../records/arena.js";
import { Grid, WIDEST_GRID } from "../records/grid.js";
import type { Layout } from "../records/layout.js";
import {
  copyRecord,
  HEADER_BYTES,
  hashRecord,
  hashRecordKeyed,
  wordsFor,
} from "../records/record.js";
import { keyStage, type Stage } from "../records/stage.js";
import type { Block } from "../snapshot/block.js";
import { appendItem } from "../snapshot/items.js";
import type { LiveEntries, State } from "./storage.js";
import { toPlainArray } from "./storage.js";

export interface RecordState {
  readonly isGrid: boolean;
  readonly layout: State;
  readonly secret: number;
}

/**
 * What the kinds that are stored as bytes share. A subclass fills the stage and decodes. The records
 * lie in a grid until one differs from the others in length, and in an arena from then on.
 */
export abstract class RecordStorage<T> {
  staged: Stage = keyStage;
  protected layout: Layout = new Grid();
  /** The second key of the keyed hash, or 0 while the usual hash serves. */
  private secret = 0;
  /** Views of the layout's pages as bytes, made when first read. */
  private byteViews: Uint8Array[] | undefined = undefined;
  /** The list of pages that those belong to. A layout that drops or replaces a page starts a new one. */
  private viewedPages: Int32Array[] | undefined = undefined;

  /** The name of the class that holds it, such as "StringSet", for the advice in its errors. */
  protected readonly owner: string;

  constructor(owner = "") {
    this.owner = owner;
  }

  /** A built-in compares only primitives by their contents, so other keys have no small form. */
  static get smallLimit(): number {
    return 0;
  }

  static fitsSmall(_key: unknown): boolean {
    return false;
  }

  abstract decode(bytes: Uint8Array, start: number, end: number): T;

  get byteLength(): number {
    return this.layout.byteLength;
  }

  private pageOf(entry: number): Int32Array {
    return this.layout.pages[this.layout.pageNumberOf(entry)];
  }

  private bytePageOf(entry: number): Uint8Array {
    const { pages } = this.layout;
    const number = this.layout.pageNumberOf(entry);
    if (this.byteViews === undefined) {
      this.byteViews = [];
      this.viewedPages = pages;
    }
    const views = this.byteViews;
    while (views.length <= number) views.push(new Uint8Array(pages[views.length].buffer));
    return views[number];
  }

  private dropStaleViews(): void {
    if (this.viewedPages !== this.layout.pages) this.viewedPages = this.byteViews = undefined;
  }

  get(entry: number): T {
    const offset = this.layout.offsetOf(entry);
    const start = offset * 4 + HEADER_BYTES;
    return this.decode(this.bytePageOf(entry), start, start + this.pageOf(entry)[offset]);
  }

  byteLengthAt(entry: number): number {
    return this.pageOf(entry)[this.layout.offsetOf(entry)];
  }

  /** Copies an entry's bytes to `target`, which must have room for them at `offset`. */
  copyTo(entry: number, target: Uint8Array, offset: number): void {
    const start = this.layout.offsetOf(entry) * 4 + HEADER_BYTES;
    copyInto(this.bytePageOf(entry), start, start + this.byteLengthAt(entry), target, offset);
  }

  save(entry: number, block: Block): void {
    const offset = this.layout.offsetOf(entry);
    const start = offset * 4 + HEADER_BYTES;
    appendItem(block, this.bytePageOf(entry), start, start + this.pageOf(entry)[offset]);
  }

  /** Stages the record of an entry of this storage, or of another. */
  stageStored(entry: number, source: RecordStorage<T> = this): void {
    const page = source.pageOf(entry);
    const offset = source.layout.offsetOf(entry);
    this.staged.reserve(page[offset]);
    copyRecord(page, offset, this.staged.words, 0);
  }

  hash(seed: number): number {
    return this.hashOf(this.staged.words, 0, seed);
  }

  hashAt(entry: number, seed: number): number {
    return this.hashOf(this.pageOf(entry), this.layout.offsetOf(entry), seed);
  }

  private hashOf(words: Int32Array, start: number, seed: number): number {
    return this.secret === 0
      ? hashRecord(words, start, seed)
      : hashRecordKeyed(words, start, seed, this.secret);
  }

  harden(): void {
    this.secret = secretSeed() | 1;
  }

  matches(entry: number, last: number): boolean {
    if (entry > last) return false;
    const { layout } = this;
    const page = layout.pages[layout.pageNumberOf(entry)];
    const offset = layout.offsetOf(entry);
    const { words } = this.staged;
    // The lengths come first, so the loop never reads past the stored record.
    for (let i = 0, count = wordsFor(words[0]); i < count; i++) {
      if (page[offset + i] !== words[i]) return false;
    }
    return true;
  }

  prefetch(entries: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) {
      sink[0] = this.pageOf(entries[i])[this.layout.offsetOf(entries[i])];
    }
  }

  /** Makes room for the staged record, so that storing it cannot fail. */
  reserve(): void {
    const count = wordsFor(this.staged.words[0]);
    if (!this.layout.hasRoom(count)) this.makeRoom(count);
  }

  private makeRoom(count: number): void {
    const { layout } = this;
    if (layout instanceof Grid && count !== layout.width) {
      if (layout.width > 0 || count > WIDEST_GRID) this.layout = layout.toArena();
    }
    try {
      this.layout.reserve(count);
    } finally {
      this.dropStaleViews();
    }
  }

  store(entry: number): void {
    this.reserve();
    this.layout.put(entry, this.staged.words, 0);
    this.dropStaleViews();
  }

  release(from: number, count: number): void {
    this.layout.release(from, count);
    this.dropStaleViews();
  }

  move(to: number, from: number, count: number): void {
    this.layout.move(to, from, count);
  }

  resize(capacity: number, end: number): void {
    this.layout.resize(capacity, end);
    this.dropStaleViews();
  }

  newArray(length: number): T[] {
    return plainArray(length, () => undefined as T);
  }

  toArray(entries: LiveEntries): T[] {
    return toPlainArray(this, entries);
  }

  state(end: number): RecordState {
    const layout = this.layout;
    return { isGrid: layout instanceof Grid, layout: layout.state(end), secret: this.secret };
  }

  restore(state: RecordState): void {
    this.layout = Object.assign(state.isGrid ? new Grid() : new Arena(), state.layout);
    this.secret = state.secret;
    this.dropStaleViews();
  }
}
