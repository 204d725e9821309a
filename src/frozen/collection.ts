// The members of every frozen class. A generated class adds only its lookups, which V8 must see with
// one kind of key. It stands in for no built-in, so unlike the ordinary classes it inherits the rest.
import { checkBytes } from "../base/bytes.js";
import { Cloneable } from "../interop/lodash.js";
import { handleOf, type SharedHandle, stateOf } from "../members/sharing.js";
import { checkSerializer, type Serializer } from "../serializers/serializer.js";
import { FROZEN_BYTES, type FrozenBytes, OPENER, type Opener } from "../snapshot/frozen.js";
import { SERIALIZED } from "../snapshot/kind-ids.js";
import { checkOptions, type TableOptions } from "../table/options.js";
import { build } from "./build/build.js";
import { checkBody, readHeader } from "./format.js";
import { type OpenOptions, verifyOf } from "./options.js";
import type { Shape } from "./shape.js";
import { FrozenTable } from "./table.js";

/** Names the static property that tells a class's kinds. */
export const SHAPE: unique symbol = /* @__PURE__ */ Symbol("shape");
/** Names the getter of a collection's table. */
export const TABLE: unique symbol = /* @__PURE__ */ Symbol("table");

/** A generated class, or a user's subclass of one. */
interface FrozenClass<Collection = unknown> {
  new (source: never, options: never): Collection;
  readonly [SHAPE]: Shape;
}

export abstract class FrozenCollection<Name extends string> extends Cloneable {
  readonly #table: FrozenTable;
  readonly #Class: FrozenClass;

  /**
   * `source` is the user's, or a table to take as it is.
   * @internal
   */
  constructor(Class: FrozenClass, source: unknown, options: TableOptions = {}) {
    super();
    this.#Class = Class;
    if (source instanceof FrozenTable) {
      this.#table = source;
    } else {
      const shape = Class[SHAPE];
      const { seed = 0 } = checkOptions(options);
      this.#table = build(shape, (source ?? []) as never, seed, serializerOf(shape, options));
    }
  }

  /** The bytes of the table, which is all that it holds. */
  get byteLength(): number {
    return this.#table.bytes.length;
  }

  /** A copy of the table's bytes. Every later version opens them. */
  toBytes(): Uint8Array {
    return this.#table.bytes.slice();
  }

  /** A copy with bytes of its own, which is frozen too. */
  clone(): this {
    const { header, serializer } = this.#table;
    const table = new FrozenTable(this.#table.bytes.slice(), header, this[SHAPE], serializer);
    return new this.#Class(table as never, undefined as never) as this;
  }

  /** Copies the table into shared memory, and returns a handle for `postMessage` and `attach`. */
  share(): SharedHandle<Name> {
    return handleOf(this[SHAPE].className as Name, { bytes: this.#table.bytes });
  }

  /** @internal */
  get [TABLE](): FrozenTable {
    return this.#table;
  }

  /** @internal */
  get [SHAPE](): Shape {
    return this.#Class[SHAPE];
  }

  /** @internal */
  get [FROZEN_BYTES](): FrozenBytes {
    return this.#table;
  }

  /** @internal */
  static [OPENER](this: FrozenClass, options: OpenOptions): Opener<unknown> {
    // biome-ignore lint/complexity/noThisInStatic: `load` makes the class that it is given
    return openerOf(this, options);
  }
}

/** It checks the options before any file is read. */
function openerOf<C>(Class: FrozenClass<C>, options: OpenOptions): Opener<C> {
  verifyOf(options);
  serializerOf(Class[SHAPE], options);
  return {
    checkHeader: (start, length) => readHeader(start, length, Class[SHAPE]).count,
    open: (bytes) => opened(Class, bytes, options),
  };
}

function serializerOf({ values }: Shape, options: unknown): Serializer<unknown> | undefined {
  return values.id === SERIALIZED ? checkSerializer(options, "values") : undefined;
}

/**
 * The body of a static `fromBytes`, which each class declares with its own types.
 * @internal
 */
export function opened<C>(Class: FrozenClass<C>, bytes: Uint8Array, options?: OpenOptions): C {
  const shape = Class[SHAPE];
  const verify = verifyOf(options);
  const serializer = serializerOf(shape, options);
  if (typeof SharedArrayBuffer === "function" && (bytes as object) instanceof SharedArrayBuffer) {
    throw new TypeError(
      "Expected a Uint8Array, not a SharedArrayBuffer: wrap it in new Uint8Array(buffer)",
    );
  }
  const header = readHeader(checkBytes(bytes), bytes.length, shape);
  if (verify) checkBody(bytes);
  return new Class(new FrozenTable(bytes, header, shape, serializer) as never, options as never);
}

/**
 * The body of a static `attach`.
 * @internal
 */
export function attached<C>(Class: FrozenClass<C>, handle: SharedHandle, options?: object): C {
  const { bytes } = stateOf(handle, Class[SHAPE].className) as { bytes: Uint8Array };
  return opened(Class, bytes, { ...options, verify: false });
}
