export * from "../generated/frozen-classes.js";
export type { OpenOptions } from "./options.js";
