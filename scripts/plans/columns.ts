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

const kernels: Variant[] = Object.entries(ELEMENT_TYPES).map(([type, without]) => ({
  template: "columns/kernels.template",
  output: `column-kernels-${type.toLowerCase()}`,
  identifiers: { Float32Array: `${type}Array` },
  without,
}));

/** The loops for plain arrays of `type`, which add and compare its values as doubles if they can. */
function plainLoops(type: string, fitsDoubles: boolean): Variant {
  const name = type.toLowerCase();
  return {
    template: "columns/operations/plain-loops.template",
    output: `plain-loops-${name}`,
    identifiers: {
      isNumberRow: `is${type}Row`,
      ...(fitsDoubles && { numberAsDouble: `${name}AsDouble` }),
    },
    without: [fitsDoubles ? "as they are" : "as doubles"],
  };
}

export const variants: Variant[] = [
  ...kernels,
  ...["Number", "Date", "Boolean"].map((type) => plainLoops(type, true)),
  ...["String", "BigInt"].map((type) => plainLoops(type, false)),
];
