export {
  type DuplicatedOptions,
  duplicated,
  factorize,
  unique,
  valueCounts,
} from "./operations/distinct.js";
export { factorizeRows } from "./operations/factorize-rows.js";
export { type Groups, groupBy } from "./operations/group-by.js";
export { hashJoin, isIn, type JoinOptions } from "./operations/join.js";
export { argsort, type SortOptions, sort, topK } from "./operations/order.js";
export type { JoinResult } from "./operations/pair-rows.js";
export { take } from "./operations/take.js";
export type {
  Column,
  Columns,
  NamedColumns,
  NumericColumn,
  SumsOf,
  TakenFrom,
  ValuesOf,
} from "./types.js";
