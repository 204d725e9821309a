import { BufferedCodec, type Codec, checkOffset } from "./codec.js";
import { Field } from "./field.js";

export type Codecs = readonly Codec<unknown>[];

/** Fields one after another, with nothing between them. */
export abstract class RecordCodec<T> extends BufferedCodec<T> {
  readonly fields: readonly Field[];

  constructor(name: string, codecs: Codecs) {
    const size = codecs.reduce((sum, codec) => sum + (codec.fixedSize ?? Number.NaN), 0);
    super(name, Number.isNaN(size) ? undefined : size);
    this.fields = codecs.map((codec) => new Field(codec));
  }

  protected abstract withCodecs(codecs: Codecs): Codec<T>;

  protected override toNative(): Codec<T> {
    const twins = this.fields.map((field) => field.codec.native);
    return twins.every((twin, i) => twin === this.fields[i].codec) ? this : this.withCodecs(twins);
  }

  override sizeAt(bytes: Uint8Array, offset: number): number {
    if (this.fixedSize !== undefined) return super.sizeAt(bytes, offset);
    checkOffset(bytes, offset);
    let at = offset;
    for (const field of this.fields) at += field.codec.sizeAt(bytes, at);
    return at - offset;
  }

  override extentAt(bytes: Uint8Array, offset: number): number {
    if (this.fixedSize !== undefined) return this.fixedSize;
    let at = offset;
    for (const field of this.fields) {
      at += field.extentAt(bytes, at);
      if (at > bytes.length) break;
    }
    return at - offset;
  }
}
