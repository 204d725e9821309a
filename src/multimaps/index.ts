export * from "../generated/multimaps-classes.js";
export type { MultimapArrays } from "./members.js";
