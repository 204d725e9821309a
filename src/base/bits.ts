/** The position of the lowest set bit, or -1 if there is none. */
export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & ~(bits - 1));
