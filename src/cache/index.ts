export type {
  DisposeReason,
  LruCacheOptions,
  LruGetOptions,
  LruSetOptions,
} from "./options.js";
