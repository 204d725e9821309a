export { duplicated, factorize, unique, valueCounts } from "./operations/distinct.js";
export { type Groups, groupBy } from "./operations/group-by.js";
export { hashJoin, isIn, type JoinOptions } from "./operations/join.js";
export type { JoinResult } from "./operations/pair-rows.js";
export type { Column, NumericColumn, SumsOf, ValuesOf } from "./types.js";
