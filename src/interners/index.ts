export * from "../generated/interners-classes.js";
