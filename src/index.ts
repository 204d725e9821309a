export * as HashCommon from "./hash/hash-common.js";
