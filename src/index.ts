export type {
  DisposeReason,
  LruCacheOptions,
  LruGetOptions,
  LruSetOptions,
} from "./cache/options.js";
export type { PackedMapOptions, TableOptions, ValuesOption } from "./core/options.js";
export type { SetLike } from "./core/set-algebra.js";
export type { SharedHandle } from "./core/sharing.js";
export * from "./generated/index.js";
export * as HashCommon from "./hash/hash-common.js";
