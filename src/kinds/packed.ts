import { borrowBuffer, returnBuffer } from "../base/write-buffer.js";
import { Stage } from "../records/stage.js";
import { type Appender, appendCustom, isAppender } from "../serializers/append.js";
import type { Serializer } from "../serializers/serializer.js";
import { checkSerializer } from "../serializers/serializer.js";
import type { Block } from "../snapshot/block.js";
import { takeItem, unreadable } from "../snapshot/items.js";
import { RecordStorage } from "./record-storage.js";
import type { Hits, KeyStorage, OnInvalid, Role, ValueStorage } from "./storage.js";

/** Whatever a serializer can write, stored as its bytes. Keys are equal when their bytes are. */
export class PackedStorage<T = unknown>
  extends RecordStorage<T>
  implements KeyStorage<T, PackedStorage<T>>, ValueStorage<T>
{
  readonly id = 5;
  declare serializer: Serializer<T>;
  /** The serializer, if it is one of ours. */
  private appender: Appender<T> | undefined = undefined;

  configure(options: unknown, role: Role): void {
    this.serializer = checkSerializer(options, `${role}s`);
    if (isAppender<T>(this.serializer)) this.appender = this.serializer;
    if (role === "key") return;
    // A value is staged beside its key.
    this.staged = new Stage();
  }

  decode(bytes: Uint8Array, start: number): T {
    return this.serializer.read(bytes, start);
  }

  /**
   * Stages `value`, or throws. All user code runs first, since a getter may use this very map. That
   * includes `beforeStaging`, in which a map encodes the value's key.
   */
  encode(value: unknown, beforeStaging?: () => void): void {
    const buffer = borrowBuffer();
    try {
      if (this.appender !== undefined) this.appender.append(value as T, buffer);
      else appendCustom(this.serializer, value as T, buffer);
      beforeStaging?.();
      this.staged.copy(buffer.bytes, 0, buffer.length);
    } finally {
      returnBuffer(buffer);
    }
  }

  /** The serializer's own error. */
  invalidError(value: unknown, _role: Role): Error {
    try {
      this.encode(value);
      return new TypeError("A serializer refused a value and then accepted it");
    } catch (error) {
      return error as Error;
    }
  }

  isArray(input: unknown): input is T[] {
    return Array.isArray(input);
  }

  /** Encodes each element once, so that no user code runs while the map is being changed. */
  coerce(input: ArrayLike<unknown>, onInvalid: OnInvalid): PackedStorage<T> {
    const { length } = input;
    const records = new PackedStorage<T>();
    records.staged = this.staged;
    records.resize(length, 0);
    for (let i = 0; i < length; i++) {
      const value = input[i];
      if (!this.stage(value)) {
        onInvalid(i, value);
        this.staged.seal(0);
      }
      records.store(i);
    }
    return records;
  }

  // As values

  prepare(value: unknown): void {
    this.encode(value);
    this.reserve();
  }

  set(entry: number, _prepared: T): void {
    this.store(entry);
    this.vacateStage();
  }

  scatter(entries: Int32Array, source: PackedStorage<T>): void {
    for (let i = 0; i < entries.length; i++) {
      this.stageStored(i, source);
      this.store(entries[i]);
    }
    this.vacateStage();
  }

  gather({ count, positions, entries }: Hits, target: T[], from: number): void {
    this.prefetch(entries, count);
    for (let n = 0; n < count; n++) target[from + positions[n]] = this.get(entries[n]);
  }

  load(entry: number, block: Block): void {
    this.stageSaved(block);
    this.store(entry);
    this.vacateStage();
  }

  /** Or the stage would hold the size of a huge value after it is deleted. */
  private vacateStage(): void {
    this.staged.reserve(0);
  }

  // As keys

  stage(key: unknown): boolean {
    try {
      this.encode(key);
      return true;
    } catch {
      return false;
    }
  }

  batchOf(input: ArrayLike<unknown>, onInvalid: OnInvalid): PackedStorage<T> {
    return this.coerce(input, onInvalid);
  }

  stageAt(batch: PackedStorage<T>, index: number): void {
    this.stageStored(index, batch);
  }

  /** Goes through the serializer, which finds bytes that it could not have written. */
  stageSaved(block: Block): void {
    const value = takeItem(block, this.serializer);
    try {
      this.encode(value);
    } catch (cause) {
      throw unreadable(cause, "what was read cannot be written: ");
    }
  }
}
