export type * from "./cache/index.js";
export type { UnboxedMap, UnboxedSet } from "./collections/interfaces.js";
export * from "./generated/unboxed-classes.js";
export { HashCommon } from "./hash/namespace.js";
export type { SetLike } from "./members/set-algebra.js";
export type { SharedHandle } from "./members/sharing.js";
export type { PackedMapOptions, TableOptions, ValuesOption } from "./table/options.js";
