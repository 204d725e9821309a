// Spelled out, it would have V8 keep the whole bundle's text in two bytes a character: 3 ms of start-up.
const ELLIPSIS = /* @__PURE__ */ String.fromCharCode(0x2026);

/** A short rendering of any value for an error message. It runs none of the value's own code. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 40 ? value.slice(0, 40) + ELLIPSIS : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? describeObject(value) : String(value);
}

function describeObject(value: object): string {
  if (Array.isArray(value)) return "an array";
  // The getter that all typed arrays inherit gives `undefined` for anything else.
  const name: string | undefined = Reflect.get(Int8Array.prototype, Symbol.toStringTag, value);
  if (name) return `${name.startsWith("I") ? "an" : "a"} ${name}`;
  return value instanceof ArrayBuffer ? "an ArrayBuffer" : "an object";
}

/** `expectation` is a sentence such as "The seed must be an int32". */
export function wrongType(expectation: string, value: unknown): TypeError {
  return new TypeError(`${expectation}, not ${describe(value)}`);
}

/** `wrongType` for what should be a run of elements. It says how to get them from `value`. */
export function notElements(expectation: string, value: unknown): TypeError {
  const error = wrongType(expectation, value);
  if (value instanceof ArrayBuffer) error.message += ": view it as a typed array";
  else if (typeof value === "object" && Symbol.iterator in Object(value))
    error.message += ": convert it with Array.from()";
  return error;
}

export function outOfRange(expectation: string, value: unknown): RangeError {
  return new RangeError(`${expectation}, not ${describe(value)}`);
}

/** Says where `cause` arose, in an error of the same class. A user's own error passes unchanged. */
export function inContext(context: string, cause: unknown): unknown {
  for (const Class of [TypeError, RangeError]) {
    if (cause instanceof Class && cause.constructor === Class) {
      return new Class(`${context}: ${cause.message}`, { cause });
    }
  }
  return cause;
}

export function readOnlyError(): TypeError {
  return new TypeError("An attached collection is read-only: clone() it");
}
