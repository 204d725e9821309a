export type * from "./cache/index.js";
export type { UnboxedMap, UnboxedSet } from "./collections/interfaces.js";
export type { SetLike } from "./collections/set-algebra.js";
export type { SharedHandle } from "./collections/sharing.js";
export * from "./generated/unboxed-classes.js";
export { HashCommon } from "./hash/namespace.js";
export type { PackedMapOptions, TableOptions, ValuesOption } from "./table/options.js";
