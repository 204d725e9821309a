import { plainArray } from "../base/plain-array.js";
import { REMOVED } from "../hash/hash-common.js";
import type { Serializer } from "../serializers/serializer.js";
import type { Block } from "../snapshot/block.js";
import { appendItem, takeItem } from "../snapshot/items.js";
import type { LiveEntries } from "./storage.js";
import { type Hits, type OnInvalid, toPlainArray, type ValueStorage } from "./storage.js";

// Values lie in pages, since one array would hit the engine's limit on length. The first page
// grows with the table's capacity. The others are added whole, when reached, and never copied.
const PAGE_BITS = 15;
const PAGE_LENGTH = 1 << PAGE_BITS;
const IN_PAGE = PAGE_LENGTH - 1;

/** Past this length, `new Array` makes a dictionary. */
const LONGEST_PAGE = 2 ** 25;

/** With one object in it, V8 never converts the array to hold numbers. */
function newPage(length: number): unknown[] {
  const page = new Array(length);
  if (length > 0) page[0] = REMOVED;
  return page;
}

const NO_PAGE = /* @__PURE__ */ newPage(1).slice(1);

/** Any JavaScript value. It can be a map's value but not its key. */
export class ObjectStorage<V> implements ValueStorage<V> {
  readonly id = 5;
  private pages: unknown[][] = [];
  /** The first page, which is then two loads nearer. */
  private first = NO_PAGE;

  // biome-ignore lint/complexity/noUselessConstructor: every storage takes its owner's name
  constructor(_owner?: string) {}

  /** Any value fits the small form as it is. */
  static checked<T>(value: T, _owner: string): T {
    return value;
  }

  /** The references, at 8 bytes each. What they refer to is not counted. */
  get byteLength(): number {
    return this.pages.reduce((bytes, page) => bytes + page.length * 8, 0);
  }

  resize(capacity: number, end: number): void {
    const pages = this.pages.slice(0, Math.ceil(end / PAGE_LENGTH));
    const firstLength = Math.min(capacity, PAGE_LENGTH);
    if (pages[0]?.length !== firstLength) {
      pages[0] = newPage(firstLength);
      for (let i = 0; i < Math.min(end, firstLength); i++) pages[0][i] = this.pages[0][i];
    }
    this.restore({ pages });
  }

  /** It has all its pages at once. If it can, it has just one, since it is never resized. */
  withSlots(length: number): ObjectStorage<V> {
    const values = new ObjectStorage<V>();
    values.restore({ pages: [newPage(length <= LONGEST_PAGE ? length : PAGE_LENGTH)] });
    values.release(length - 1, 1);
    return values;
  }

  copyEach({ count, positions, entries }: Hits, target: ObjectStorage<V>): void {
    for (let n = 0; n < count; n++) target.set(positions[n], this.get(entries[n]));
  }

  get(entry: number): V {
    const first = this.first;
    return (
      entry < first.length ? first[entry] : this.pages[entry >> PAGE_BITS][entry & IN_PAGE]
    ) as V;
  }

  prepare(_value: unknown): void {}

  set(entry: number, value: unknown): void {
    if (entry < this.first.length) this.first[entry] = value;
    else this.setInPages(entry, value);
  }

  private setInPages(entry: number, value: unknown): void {
    const pages = this.pages;
    while (pages.length <= entry >> PAGE_BITS) pages.push(newPage(PAGE_LENGTH));
    pages[entry >> PAGE_BITS][entry & IN_PAGE] = value;
  }

  move(to: number, from: number, count: number): void {
    for (let i = 0; i < count; i++) {
      this.set(to + i, this.get(from + i));
      this.set(from + i, REMOVED);
    }
  }

  release(from: number, count: number): void {
    for (let i = 0; i < count; i++) this.set(from + i, REMOVED);
  }

  /** Copies a plain array, whose elements could be getters that change the map. */
  coerce(input: ArrayLike<unknown>, _onInvalid: OnInvalid): ArrayLike<V> {
    return (ArrayBuffer.isView(input) ? input : Array.from(input)) as ArrayLike<V>;
  }

  isArray(input: unknown): input is V[] {
    return Array.isArray(input);
  }

  newArray(length: number): V[] {
    return plainArray(length, () => undefined as V);
  }

  toArray(entries: LiveEntries): V[] {
    return toPlainArray(this, entries);
  }

  save(entry: number, block: Block): void {
    appendItem(block, (block.values as Serializer<V>).encode(this.get(entry)));
  }

  scatter(entries: Int32Array, source: ArrayLike<V>): void {
    for (let i = 0; i < entries.length; i++) this.set(entries[i], source[i]);
  }

  gather({ count, positions, entries }: Hits, target: V[], from: number): void {
    for (let n = 0; n < count; n++) target[from + positions[n]] = this.get(entries[n]);
  }

  load(entry: number, block: Block): void {
    this.set(entry, takeItem(block, block.values as Serializer<V>));
  }

  state(end: number): { pages: unknown[][] } {
    return { pages: this.pages.slice(0, Math.ceil(end / PAGE_LENGTH)) };
  }

  restore(state: { pages: unknown[][] }): void {
    this.pages = state.pages;
    this.first = this.pages[0] ?? NO_PAGE;
  }
}
