/** A seeded source of whole numbers from 0 up to a bound. `SEED` changes them all. */
export function randomOf(seed) {
  let state = Math.imul(seed + Number(process.env.SEED ?? 0), 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}
