// A module of its own, which the build leaves whole, so that both entry points export one object.
export * as HashCommon from "./hash-common.js";
