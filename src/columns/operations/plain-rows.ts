// What the copies of plain-loops.template.ts differ in.

export const isNumberRow = (value: unknown): boolean => typeof value === "number";
export const isStringRow = (value: unknown): boolean => typeof value === "string";
export const isBigIntRow = (value: unknown): boolean => typeof value === "bigint";
/** The dates of another realm take the general way. */
export const isDateRow = (value: unknown): boolean => value instanceof Date;
/** One branch for both, since true and false come at random. */
export const isBooleanRow = (value: unknown): boolean =>
  (+(value === true) | +(value === false)) === 1;

export const numberAsDouble = (value: unknown): number => value as number;
export const dateAsDouble = (value: unknown): number => (value as Date).getTime();
export const booleanAsDouble = (value: unknown): number => +(value === true);
