// Picks the specialised loops for an array.
import * as bigInt64 from "../generated/column-kernels-bigint64.js";
import * as bigUint64 from "../generated/column-kernels-biguint64.js";
import * as float32 from "../generated/column-kernels-float32.js";
import * as float64 from "../generated/column-kernels-float64.js";
import * as int8 from "../generated/column-kernels-int8.js";
import * as int16 from "../generated/column-kernels-int16.js";
import * as int32 from "../generated/column-kernels-int32.js";
import * as uint8 from "../generated/column-kernels-uint8.js";
import * as uint16 from "../generated/column-kernels-uint16.js";
import * as uint32 from "../generated/column-kernels-uint32.js";
import type { BigIntArray, NumberArray, NumericArray } from "./column.js";

interface Kernels {
  valuesAt(values: NumericArray, rows: Int32Array): NumericArray;
  min(values: NumericArray, codes: Int32Array, least: NumericArray, rows: Int32Array): void;
  max(values: NumericArray, codes: Int32Array, greatest: NumericArray, rows: Int32Array): void;
}

interface NumberKernels extends Kernels {
  narrow(values: NumberArray, keys: Int32Array): boolean;
  sum(values: NumberArray, codes: Int32Array, size: number): Float64Array;
  sumWithErrors(
    values: NumberArray,
    codes: Int32Array,
    sums: Float64Array,
    errors: Float64Array,
  ): void;
}

const KERNELS = {
  Int8Array: int8,
  Uint8Array: uint8,
  Int16Array: int16,
  Uint16Array: uint16,
  Int32Array: int32,
  Uint32Array: uint32,
  Float32Array: float32,
  Float64Array: float64,
  BigInt64Array: bigInt64,
  BigUint64Array: bigUint64,
};

/** Unlike `instanceof`, this knows arrays from other realms. */
export function elementType(values: NumericArray): keyof typeof KERNELS {
  return values[Symbol.toStringTag];
}

export function hasKernels(values: ArrayBufferView): values is NumericArray {
  return Object.hasOwn(KERNELS, elementType(values as NumericArray));
}

export function kernelsFor(values: NumberArray): NumberKernels;
export function kernelsFor(values: NumericArray): Kernels;
export function kernelsFor(values: NumericArray): Kernels {
  return KERNELS[elementType(values)];
}

export function isBigInts(values: NumericArray): values is BigIntArray {
  return elementType(values).startsWith("Big");
}

export function isFloats(values: NumericArray): values is Float32Array | Float64Array {
  return elementType(values).startsWith("Float");
}

/** A new array of the same type as `model`, from a length or from values to copy. */
export function arrayLike<A extends NumericArray>(model: A, source: number | NumericArray): A {
  const Type = globalThis[elementType(model)] as unknown as new (from: typeof source) => A;
  return new Type(source);
}
