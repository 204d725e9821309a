// The second small form, a built-in.
import type { Resume } from "./cursor.js";

export class SmallSet extends Set<unknown> {
  successor: Resume | undefined = undefined;
  isReadOnly = false;

  /** Tells the advisor that this is not the program's own. */
  get isUnboxedForm(): true {
    return true;
  }
}

export class SmallMap extends Map<unknown, unknown> {
  successor: Resume | undefined = undefined;
  isReadOnly = false;

  /** Tells the advisor that this is not the program's own. */
  get isUnboxedForm(): true {
    return true;
  }
}

export type SmallBuiltin = SmallSet | SmallMap;
