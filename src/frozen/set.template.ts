// What is particular to the frozen sets. Their other members are in map.template.ts.
import type { Key, KeyArray } from "../kinds/placeholders.template.js";
import type { SharedHandle } from "../members/sharing.js";
import type { TableOptions } from "../table/options.js";
import { attached, opened, SHAPE } from "./collection.js";
import type { OpenOptions } from "./options.js";
import { FrozenSet } from "./set.js";
import type { Shape } from "./shape.js";

/** The generator puts `Set` here, or for byte keys the class itself. */
type SetResult<K> = Set<K>;

// #region making
/** A `ReadonlySet` of KEY_DOMAIN, whose saved bytes are the table itself. */
export class Template<K extends Key = Key> extends FrozenSet<
  "Template",
  K,
  KeyArray,
  SetResult<K>
> {
  /** Freezes `values`. Throws if one does not fit. */
  constructor(values?: Iterable<NoInfer<K>> | null, options?: TableOptions) {
    super(Template, values, options);
  }

  /** Uses what `toBytes` wrote, in place. Throws if it is damaged or from another class. */
  static fromBytes<K extends Key = Key>(bytes: Uint8Array, options?: OpenOptions): Template<K> {
    return opened(Template<K>, bytes, options);
  }

  /** A set over the shared memory that `share` made. */
  static attach<K extends Key = Key>(handle: SharedHandle<"Template">): Template<K> {
    return attached(Template<K>, handle);
  }
  // #endregion

  // A stand-in for what map.template.ts has, so that this file compiles.
  static readonly [SHAPE]: Shape;
}
