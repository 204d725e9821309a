export { duplicated, factorize, unique, valueCounts } from "./distinct.js";
export { type Groups, groupBy } from "./group-by.js";
export { hashJoin, isIn, type JoinOptions } from "./join.js";
export type { JoinResult } from "./pair-rows.js";
export type { Column, NumericColumn, SumsOf, ValuesOf } from "./types.js";
