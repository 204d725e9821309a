// The types that the templates are written against. The generator puts real ones in their place.
export type Key = string;
/** A key as an argument: `K`, or for a tuple any array that it may be given as. */
export type KeyInput = string;
export type KeyArray = string[];
export type Value = number;
export type ValueArray = Int32Array;

/** How many int32s a key of an unordered table takes. */
export const KEY_WORDS = 2;

/** How many int32s a tuple has. */
export const TUPLE_WIDTH = 2;

/** Whether a frozen class is an interner. */
export const HAS_IDS = false;
