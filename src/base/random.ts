/**
 * An int32 that an attacker cannot predict, unless this is a sandbox with no `crypto`. Far slower
 * than `Math.random`, so not for every table.
 */
export function randomInt32(): number {
  return globalThis.crypto?.getRandomValues(new Int32Array(1))[0] ?? (Math.random() * 2 ** 32) | 0;
}
