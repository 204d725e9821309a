/** An int32 that an attacker cannot predict. Far slower than `Math.random`, so not for every table. */
export function randomInt32(): number {
  return crypto.getRandomValues(new Int32Array(1))[0];
}
