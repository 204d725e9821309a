// Codes strings with a Map. Its loops stop at a row that needs more, and call nothing back:
// V8 would throw their code away for each new callback.
import { NO_CODE, type Strings } from "../column.js";
import { requireMissing } from "../read/row-types.js";
import { scratchInts } from "../scratch.js";
import type { Coded } from "./code-table.js";
import { type Glance, Guesses, MAX_HASHED_LENGTH } from "./glance.js";

/** Well short of a Map's own limit, since the Map is thrown away on reaching this. */
const MAX_MAP_STRINGS = 2 ** 22;

/** Guessing stops once it has failed this often, and then for a third of the rows. */
const FREE_FAILURES = 2048;

/** In place of a code: a Map will not do. */
const GIVE_UP = -2;

export function isTooLongToHash(value: unknown): boolean {
  return typeof value === "string" && value.length > MAX_HASHED_LENGTH;
}

export class MapCoder {
  readonly #map = new Map<unknown, number>();
  readonly #firstRows: number[] = [];
  #adding = true;

  /** Codes a column in first-seen order, unless its strings are too many or too long. */
  add(column: Strings, glance: Glance | undefined): Coded | undefined {
    const codes = scratchInts(column.length);
    if (!this.#codeRows(column, glance, codes)) return undefined;
    const firstRows = scratchInts(this.#firstRows.length);
    firstRows.set(this.#firstRows);
    return { codes, firstRows };
  }

  /** After `add`, the code of each row of another column. A missing row has NO_CODE. */
  find(column: Strings, glance: Glance | undefined): Int32Array {
    const codes = scratchInts(column.length);
    this.#adding = false;
    this.#map.set(null, NO_CODE).set(undefined, NO_CODE);
    if (glance) this.#codeRows(column, glance, codes);
    else findRows(column.values, column.name, codes, this.#map);
    return codes;
  }

  #codeRows(
    { values, name, length }: Strings,
    glance: Glance | undefined,
    codes: Int32Array,
  ): boolean {
    const map = this.#map;
    let guesses = glance && new Guesses(glance);
    for (let row = 0, failures = 0; ; row++) {
      row = guesses
        ? guesses.codeRows(values, codes, row, length)
        : getRows(values, codes, row, map);
      if (row === length) return true;
      const code =
        (guesses ? map.get(values[row]) : undefined) ?? this.#absent(values[row], row, name);
      if (code === GIVE_UP) return false;
      codes[row] = code;
      if (guesses?.learn(values[row], code) && ++failures > FREE_FAILURES + row / 3)
        guesses = undefined;
    }
  }

  /** The code of a value that the Map lacks. */
  #absent(value: unknown, row: number, name: string): number {
    const isText = typeof value === "string";
    if (!isText) requireMissing(value, row, name, "strings");
    if (!this.#adding) return NO_CODE;
    const code = this.#firstRows.length;
    if (isTooLongToHash(value) || code === MAX_MAP_STRINGS) return GIVE_UP;
    if (isText) this.#map.set(value, code);
    else this.#map.set(null, code).set(undefined, code);
    this.#firstRows.push(row);
    return code;
  }
}

/** Codes rows from `start` on. Returns the first that `map` lacks, or else the number of rows. */
function getRows(
  values: readonly unknown[],
  codes: Int32Array,
  start: number,
  map: Map<unknown, number>,
): number {
  for (let row = start; row < codes.length; row++) {
    const code = map.get(values[row]);
    if (code === undefined) return row;
    codes[row] = code;
  }
  return codes.length;
}

function findRows(
  values: readonly unknown[],
  name: string,
  codes: Int32Array,
  map: Map<unknown, number>,
): void {
  for (let row = 0; row < codes.length; row++) {
    const value = values[row];
    if (typeof value !== "string") requireMissing(value, row, name, "strings");
    codes[row] = map.get(value) ?? NO_CODE;
  }
}
