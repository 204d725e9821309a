import {
  AbstractHasher,
  farmHashFingerprint64,
  HashCode,
  jenkinsLookup2,
  jenkinsOneAtATime,
  murmur3_32,
  murmur3_128,
  sipHash24,
  xxHash32,
  xxHash64,
} from "../../src/hash/index.js";

export const fromHex = (hex) => Buffer.from(hex, "hex");
export const toHex = (bytes) => Buffer.from(bytes).toString("hex");
export const utf8 = (text) => Buffer.from(text, "utf8");

export const FUNCTIONS = Object.entries({
  murmur3_32: murmur3_32(-7),
  murmur3_128: murmur3_128(-7),
  sipHash24: sipHash24(-7n, 11n),
  farmHashFingerprint64: farmHashFingerprint64(),
  xxHash32: xxHash32(-7),
  xxHash64: xxHash64(-7n),
  jenkinsOneAtATime: jenkinsOneAtATime(),
  jenkinsLookup2: jenkinsLookup2(-7),
});

/** The least that a subclass can be: its hash is the stream itself. */
export class RecordingHasher extends AbstractHasher {
  bytes = [];

  putByte(byte) {
    this.bytes.push(byte);
    return this;
  }

  hash() {
    return HashCode.fromBytes(Uint8Array.from(this.bytes));
  }
}
