export * from "../generated/unordered-classes.js";
