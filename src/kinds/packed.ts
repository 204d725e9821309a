import type { Block } from "../core/block.js";
import type { KeyColumn, OnStranger, Role, ValueColumn } from "../core/column.js";
import { checkSerializer } from "../core/options.js";
import { HEADER_BYTES, Stage } from "../records/record.js";
import { RecordColumn } from "../records/record-column.js";
import type { Serializer } from "../serializers/serializer.js";

/** Whatever a serializer can write, stored as its bytes. Keys are equal when their bytes are. */
export class Column<T = unknown>
  extends RecordColumn<T>
  implements KeyColumn<T, ArrayLike<unknown>>, ValueColumn<T>
{
  readonly id = 5;
  declare serializer: Serializer<T>;
  #fixedSize: number | undefined = undefined;
  /** The stage that the next record is written to; absent while one is being written. */
  #spare: Stage | undefined = undefined;

  constructor() {
    // A stage of its own: a key and a value are staged together, and serializers are user code.
    super(new Stage());
  }

  configure(options: unknown, role: Role): void {
    this.serializer = checkSerializer(options, `${role}s`);
    this.#fixedSize = this.serializer.fixedSize;
  }

  decode(bytes: Uint8Array, start: number): T {
    return this.serializer.read(bytes, start);
  }

  #encode(value: unknown): void {
    const size = this.#fixedSize ?? this.serializer.sizeOf(value as T);
    // A getter of `value` may look something up in this very map, which stages another record.
    const stage = this.#spare ?? new Stage();
    this.#spare = undefined;
    stage.reserve(size);
    const written = this.serializer.write(value as T, stage.bytes, HEADER_BYTES);
    if (written !== size) {
      throw new TypeError(`A serializer promised ${size} bytes and wrote ${written}`);
    }
    stage.seal(size);
    this.#spare = this.staged;
    this.staged = stage;
  }

  /** The serializer's own error. */
  refusal(value: unknown, _role: Role): Error {
    try {
      this.#encode(value);
      return new TypeError("A serializer refused a value and then accepted it");
    } catch (error) {
      return error as Error;
    }
  }

  isArray(input: unknown): input is T[] {
    return Array.isArray(input);
  }

  coerce(input: ArrayLike<unknown>, onStranger: OnStranger): ArrayLike<T> {
    const array = Array.from(input);
    for (const [i, value] of array.entries()) if (!this.stage(value)) onStranger(i, value);
    return array as T[];
  }

  // As values

  prepare(value: unknown): void {
    this.#encode(value);
    this.reserve();
  }

  set(entry: number, _prepared: T): void {
    this.store(entry);
  }

  scatter(entries: Int32Array, source: ArrayLike<T>): void {
    for (let i = 0; i < entries.length; i++) {
      this.#encode(source[i]);
      this.store(entries[i]);
    }
  }

  load(entry: number, block: Block): void {
    this.stageSaved(block);
    this.store(entry);
  }

  // As keys

  stage(key: unknown): boolean {
    try {
      this.#encode(key);
      return true;
    } catch {
      return false;
    }
  }

  batchOf(input: ArrayLike<unknown>, onStranger: OnStranger): ArrayLike<unknown> {
    return this.coerce(input, onStranger);
  }

  stageAt(batch: ArrayLike<unknown>, index: number): void {
    if (!this.stage(batch[index])) this.staged.seal(0);
  }

  /** Goes through the serializer, which finds bytes that it could not have written. */
  stageSaved(block: Block): void {
    this.#encode(block.takeItem(this.serializer));
  }
}
