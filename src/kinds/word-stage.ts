// Where a key of up to 96 bits is staged: written through one view and read as int32s through
// another, with no bigint arithmetic. One stage serves every table, since no user code runs between
// staging a key and using it, and V8 builds its address into the code.
const buffer = /* @__PURE__ */ new ArrayBuffer(16);

/** The place in `stagedWords` of the hash of the key last sought, whatever its kind. */
export const HASH = 3;

export const stagedWords: Int32Array = /* @__PURE__ */ new Int32Array(buffer);
export const stagedLong: BigInt64Array = /* @__PURE__ */ new BigInt64Array(buffer);
export const stagedNumber: Float64Array = /* @__PURE__ */ new Float64Array(buffer);

// The same again, for putting a stored key together, or taking one apart, while another is staged.
const otherBuffer = /* @__PURE__ */ new ArrayBuffer(8);

export const otherWords: Int32Array = /* @__PURE__ */ new Int32Array(otherBuffer);
export const otherLong: BigInt64Array = /* @__PURE__ */ new BigInt64Array(otherBuffer);
export const otherUint64: BigUint64Array = /* @__PURE__ */ new BigUint64Array(otherBuffer);
export const otherNumber: Float64Array = /* @__PURE__ */ new Float64Array(otherBuffer);
