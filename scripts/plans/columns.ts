import type { Variant } from "../generator/variant.js";

/** The regions of the kernels that each element type has no use for. */
const ELEMENT_TYPES = {
  Int8: ["floats"],
  Uint8: ["floats"],
  Int16: ["floats"],
  Uint16: ["floats"],
  Int32: ["floats"],
  Uint32: ["floats"],
  Float32: [],
  Float64: [],
  BigInt64: ["floats", "numbers"],
  BigUint64: ["floats", "numbers"],
};

export const variants: Variant[] = Object.entries(ELEMENT_TYPES).map(([type, without]) => ({
  template: "columns/kernels.template",
  output: `column-kernels-${type.toLowerCase()}`,
  identifiers: { Float32Array: `${type}Array` },
  without,
}));
