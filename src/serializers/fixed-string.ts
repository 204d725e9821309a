import { checkCount } from "../base/checks.js";
import { describe, wrongType } from "../base/errors.js";
import {
  type Charset,
  decodeText,
  encodedLength,
  encodeInto,
  indexOfUnencodable,
  resolveCharset,
} from "../base/text/charset.js";
import { checkOptionNames } from "../base/unused-arguments.js";
import { DirectCodec } from "./codec.js";
import type { Serializer } from "./serializer.js";

/** The settings of `fixedString`. */
export interface FixedStringOptions {
  /** The size of every value, in bytes. */
  readonly length: number;
  /** UTF-8 (the default), UTF-16, UTF-16BE, UTF-16LE, ISO-8859-1 or US-ASCII. */
  readonly charset?: string;
  /** Whether to cut longer text after the last whole code point that fits, rather than throw. */
  readonly truncate?: boolean;
}

class FixedStringCodec extends DirectCodec<string> {
  declare readonly fixedSize: number;
  private readonly charset: Charset;
  private readonly truncate: boolean;

  constructor(length: number, charset: Charset, truncate: boolean) {
    super("fixedString", length);
    this.charset = charset;
    this.truncate = truncate;
  }

  sizeOf(text: string): number {
    if (typeof text !== "string") throw wrongType("fixedString takes a string", text);
    const kept = this.#fit(text);
    const isCut = kept.length < text.length;
    if (isCut && !this.truncate) {
      throw new RangeError(
        `Too long: ${describe(text)} exceeds ${this.fixedSize} bytes of ${this.charset}; set truncate to cut it`,
      );
    }
    const bad = indexOfUnencodable(kept, this.charset);
    if (bad >= 0) {
      throw new RangeError(`${this.charset} cannot encode index ${bad} of ${describe(text)}`);
    }
    if (!isCut && text.endsWith("\0")) {
      throw new RangeError(`${describe(text)} ends in U+0000, which would read back as padding`);
    }
    return this.fixedSize;
  }

  put(text: string, bytes: Uint8Array, offset: number): number {
    const kept = this.truncate ? this.#fit(text) : text;
    const written = encodeInto(kept, this.charset, bytes, offset);
    bytes.fill(0, offset + written, offset + this.fixedSize);
    return this.fixedSize;
  }

  get(bytes: Uint8Array, offset: number): string {
    let length = this.fixedSize;
    while (length > 0 && bytes[offset + length - 1] === 0) length--;
    // The last zero may be half of a code unit rather than padding.
    if (this.charset.startsWith("UTF-16") && length < this.fixedSize) length += length % 2;
    return decodeText(bytes, offset, offset + length, this.charset);
  }

  /** The longest run of whole code points that fits, without the U+0000s that a cut exposes. */
  #fit(text: string): string {
    const charset = this.charset;
    if (encodedLength(text, charset) <= this.fixedSize) return text;
    const markSize = charset === "UTF-16" ? 2 : 0;
    let room = this.fixedSize - markSize;
    let units = 0;
    for (const point of text) {
      room -= encodedLength(point, charset) - markSize;
      if (room < 0) break;
      units += point.length;
    }
    while (text[units - 1] === "\0") units--;
    return text.slice(0, units);
  }
}

/**
 * Text in exactly `length` bytes, padded with zeros. Text that would not read back throws: what the
 * charset cannot encode, what ends in U+0000, and what is too long unless `truncate` is set.
 */
export function fixedString(options: FixedStringOptions): Serializer<string> {
  if (typeof options !== "object" || options === null) {
    throw wrongType("fixedString takes { length, charset, truncate }", options);
  }
  checkOptionNames(
    options,
    ["length", "charset", "truncate"],
    "fixedString takes { length, charset, truncate }",
  );
  const { length, truncate = false } = options;
  const charset = resolveCharset(options.charset ?? "UTF-8");
  checkCount("The length", length);
  if (typeof truncate !== "boolean") throw wrongType("truncate takes true or false", truncate);
  if (length < encodedLength("a", charset)) {
    throw new RangeError(`A length of ${length} is too short for one character of ${charset}`);
  }
  return new FixedStringCodec(length, charset, truncate);
}
