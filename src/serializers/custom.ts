import { checkCount } from "../base/checks.js";
import { wrongType } from "../base/errors.js";
import type { WriteBuffer } from "../base/write-buffer.js";
import { appendCustom } from "./append.js";
import { BufferedCodec, Codec, checkOffset, checkRoom } from "./codec.js";
import type { Serializer } from "./serializer.js";

/** What `defineSerializer` needs: `write`, `read`, and `fixedSize` or both size methods. */
export type SerializerDefinition<T> = Pick<Serializer<T>, "write" | "read"> &
  Partial<Pick<Serializer<T>, "id" | "nullable" | "native">> &
  ({ readonly fixedSize: number } | Pick<Serializer<T>, "sizeOf" | "sizeAt">);

type UserSerializer<T> = Pick<Serializer<T>, "write" | "read"> & Partial<Serializer<T>>;

/** Gives a user's serializer the guarantees of a `Codec`, assuming as little as it can. */
class CustomCodec<T> extends BufferedCodec<T> {
  private readonly source: UserSerializer<T>;

  constructor(source: UserSerializer<T>) {
    super("a custom serializer", source.fixedSize, source.id);
    this.source = source;
  }

  override get nullable(): boolean {
    return this.source.nullable ?? false;
  }

  protected override toNative(): Codec<T> {
    const twin = this.source.native ?? this.source;
    return twin === this.source ? this : toCodec(twin);
  }

  append(value: T, buffer: WriteBuffer): void {
    appendCustom(this.source, value, buffer);
  }

  get(bytes: Uint8Array, offset: number): T {
    return this.source.read(bytes, offset);
  }

  override sizeAt(bytes: Uint8Array, offset: number): number {
    checkOffset(bytes, offset);
    const size = this.#claimedSizeAt(bytes, offset);
    checkRoom(this.name, size, bytes, offset);
    return size;
  }

  override extentAt(bytes: Uint8Array, offset: number): number {
    try {
      return this.#claimedSizeAt(bytes, offset);
    } catch {
      // Too few bytes and bad bytes look alike from here. If more never helps, `sizeAt` reports it.
      return bytes.length - offset + 1;
    }
  }

  #claimedSizeAt(bytes: Uint8Array, offset: number): number {
    const size = (this.fixedSize ?? this.source.sizeAt?.(bytes, offset)) as number;
    checkCount("The result of sizeAt", size);
    return size;
  }
}

/** `serializer` itself if it is one of ours, or else a wrapper around it. */
export function toCodec<T>(serializer: UserSerializer<T>): Codec<T> {
  if (serializer instanceof Codec) return serializer;
  if (typeof serializer?.write !== "function" || typeof serializer.read !== "function") {
    throw wrongType("Expected a serializer, with write and read methods", serializer);
  }
  if (serializer.fixedSize !== undefined) {
    checkCount("The fixedSize", serializer.fixedSize);
  } else if (typeof serializer.sizeOf !== "function" || typeof serializer.sizeAt !== "function") {
    throw new TypeError("A serializer needs a fixedSize, or both sizeOf and sizeAt");
  }
  return new CustomCodec(serializer);
}

/** A whole `Serializer` from its essential members. It adds the checks of offset and room. */
export function defineSerializer<T>(definition: SerializerDefinition<T>): Serializer<T> {
  return toCodec(definition);
}
