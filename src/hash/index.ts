export * as HashCommon from "./hash-common.js";
