export * from "../generated/lists-classes.js";
