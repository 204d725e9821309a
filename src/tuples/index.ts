export * from "../generated/tuples-classes.js";
