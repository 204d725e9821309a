/** MurmurHash3's finaliser, as in the library. */
const hash = (key: number): number => {
  const a = Math.imul(key ^ (key >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
};

/**
 * What someone writes on outgrowing `Map`: linear probing over two arrays, doubling at a load of 0.8.
 * 0 marks an empty slot, so it cannot be a key. There is no deletion, iteration, seed or check.
 */
export class HandWrittenMap {
  size = 0;
  private keys: Int32Array;
  private values: Int32Array;
  private mask: number;
  private maxSize: number;

  constructor(expectedSize = 0) {
    let slots = 16;
    while (slots * 0.8 < expectedSize) slots *= 2;
    this.keys = new Int32Array(slots);
    this.values = new Int32Array(slots);
    this.mask = slots - 1;
    this.maxSize = (slots * 0.8) | 0;
  }

  get(key: number): number | undefined {
    const { keys, mask } = this;
    for (let slot = hash(key) & mask; ; slot = (slot + 1) & mask) {
      const found = keys[slot];
      if (found === key) return this.values[slot];
      if (found === 0) return undefined;
    }
  }

  set(key: number, value: number): void {
    const { keys, mask } = this;
    let slot = hash(key) & mask;
    while (keys[slot] !== 0 && keys[slot] !== key) slot = (slot + 1) & mask;
    this.values[slot] = value;
    if (keys[slot] === key) return;
    keys[slot] = key;
    if (++this.size > this.maxSize) this.grow();
  }

  private grow(): void {
    const { keys: oldKeys, values: oldValues } = this;
    const keys = new Int32Array(oldKeys.length * 2);
    const values = new Int32Array(keys.length);
    const mask = keys.length - 1;
    for (let old = 0; old < oldKeys.length; old++) {
      const key = oldKeys[old];
      if (key === 0) continue;
      let slot = hash(key) & mask;
      while (keys[slot] !== 0) slot = (slot + 1) & mask;
      keys[slot] = key;
      values[slot] = oldValues[old];
    }
    this.keys = keys;
    this.values = values;
    this.mask = mask;
    this.maxSize = (keys.length * 0.8) | 0;
  }
}
