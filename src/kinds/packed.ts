import { checkSerializer } from "../serializers/option.js";
import type { Serializer } from "../serializers/serializer.js";
import type { Block } from "../snapshot/block.js";
import type { KeyColumn, OnStranger, Role, ValueColumn } from "./column.js";
import { HEADER_BYTES, Stage } from "./records/record.js";
import { RecordColumn } from "./records/record-column.js";

/** Whatever a serializer can write, stored as its bytes. Keys are equal when their bytes are. */
export class PackedColumn<T = unknown>
  extends RecordColumn<T>
  implements KeyColumn<T, PackedColumn<T>>, ValueColumn<T>
{
  readonly id = 5;
  declare serializer: Serializer<T>;
  #fixedSize: number | undefined = undefined;
  /** The stage that the next record is written to; absent while one is being written. */
  #spare: Stage | undefined = undefined;

  /** A stage of its own: a key and a value are staged together, and serializers are user code. */
  constructor(staged: Stage = new Stage()) {
    super(staged);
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

  /** Encodes each element once, so that no user code runs while the map is being changed. */
  coerce(input: ArrayLike<unknown>, onStranger: OnStranger): PackedColumn<T> {
    const { length } = input;
    const records = new PackedColumn<T>(this.staged);
    records.resize(length, 0);
    for (let i = 0; i < length; i++) {
      const value = input[i];
      if (!this.stage(value)) {
        onStranger(i, value);
        this.staged.seal(0);
      }
      records.staged = this.staged;
      records.store(i);
    }
    return records;
  }

  // As values

  prepare(value: unknown): void {
    this.#encode(value);
    this.reserve();
  }

  set(entry: number, _prepared: T): void {
    this.store(entry);
  }

  scatter(entries: Int32Array, source: PackedColumn<T>): void {
    for (let i = 0; i < entries.length; i++) {
      this.stageStored(i, source);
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

  batchOf(input: ArrayLike<unknown>, onStranger: OnStranger): PackedColumn<T> {
    return this.coerce(input, onStranger);
  }

  stageAt(batch: PackedColumn<T>, index: number): void {
    this.stageStored(index, batch);
  }

  /** Goes through the serializer, which finds bytes that it could not have written. */
  stageSaved(block: Block): void {
    this.#encode(block.takeItem(this.serializer));
  }
}
