export type {
  CacheBounds,
  CacheEntry,
  CacheStats,
  DisposeReason,
  FetcherOptions,
  FetchingCacheOptions,
  InsertReason,
  LruCacheOptions,
  LruFetchOptions,
  LruGetOptions,
  LruHasOptions,
  LruMemoOptions,
  LruPeekOptions,
  LruSetOptions,
  MemoizerOptions,
} from "./options.js";
export type { UnboxedCache } from "./unboxed-cache.js";
