// Next.js refuses to prerender a page that draws a random number, and Workers forbid `crypto` during
// an import. So `Math.random` is drawn once, here, and every seed follows from that draw.
let lastSeed: number = /* @__PURE__ */ (() => (Math.random() * 2 ** 32) | 0)();

/** A seed for a new table. It differs from the last 2^32 - 1, but is no secret. */
export function nextSeed(): number {
  lastSeed = (Math.imul(lastSeed, 0x2c9277b5) + 0x9e3779b9) | 0;
  return lastSeed;
}

/**
 * A seed for a table that is under attack. Nobody can predict it, unless this is a sandbox with no
 * `crypto`.
 */
export function secretSeed(): number {
  return globalThis.crypto?.getRandomValues(new Int32Array(1))[0] ?? nextSeed();
}
