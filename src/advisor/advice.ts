// Chooses the class for what a place has held, or the reason to keep the built-in.
import {
  ARRAY,
  BIGINTS,
  ELEMENT,
  INT32,
  INT64S,
  isOnly,
  isOnlyTuple,
  type Kinds,
  NUMBERS,
  OBJECT,
  PAIR,
  SET,
  STRINGS,
  TRIPLE,
  UINT64S,
} from "./kinds.js";
import type { Place } from "./place.js";

export interface Advice {
  readonly gain: "clear" | "slight" | "none";
  readonly text: string;
  /** What else to know before following it. Each is printed once, below the rows. */
  readonly notes: readonly string[];
}

/** About where filling a table and reading it twice becomes as quick as with the built-in. */
const BREAK_EVEN = 20_000;

const MEMORY_NOTE =
  "To save memory: at this size the class is leaner, but can be slower to fill. Keep the built-in if\n" +
  "its tables are short-lived.";
const STRING_NOTE =
  "String keys: the class gains on keys fresh from a file, a parser or a template. Keep the built-in if\n" +
  "the program holds the same strings elsewhere, or often iterates over them.";
const TUPLE_NOTE = "Tuples: write the key as [x, y] or [x, y, z] in place of the joined string.";
const MULTIMAP_NOTE =
  "Multimaps: write with add(key, value) and read with forEachValue, since get gives a copy. A key with\n" +
  "no values is absent, and a set's values lose their order. To change only the constructor, take the\n" +
  "map to any value, such as Int32Map.";

/** The first word of the narrowest class that holds these keys as they are. */
function keyTypeOf(keys: Kinds): string | undefined {
  if (keys === INT32) return "Int32";
  if (isOnly(keys, NUMBERS)) return "Float64";
  if (isOnly(keys, INT64S)) return "Long";
  if (isOnly(keys, UINT64S)) return "Uint64";
  return isOnly(keys, STRINGS) ? "String" : undefined;
}

/** The rest of its name. */
function shapeOf({ builtin, values }: Place): string {
  if (builtin === "Set") return "Set";
  if (values === INT32) return "ToInt32Map";
  if (isOnly(values, NUMBERS)) return "ToFloat64Map";
  return isOnly(values, INT64S) ? "ToLongMap" : "Map";
}

function multimapOf(values: Kinds): string | undefined {
  if (values === (ARRAY | ELEMENT)) return "ToInt32Multimap";
  return values === (SET | ELEMENT) ? "ToInt32SetMultimap" : undefined;
}

function whyNoClass(keys: Kinds): string {
  if (keys & OBJECT) return "no class takes objects as keys";
  if (isOnly(keys, BIGINTS)) return "no 64-bit type holds all of its keys";
  return "no class takes all of these types of key";
}

const use = (text: string, ...notes: string[]): Advice => ({ gain: "clear", text, notes });

function keep({ builtin }: Place, reason: string): Advice {
  return { gain: "none", text: `keep the ${builtin}: ${reason}`, notes: [] };
}

export function adviseOn(place: Place): Advice {
  const { keys, values, greatestSize, hasOverflowed } = place;
  const keyType = keyTypeOf(keys);
  if (keyType === undefined) return keep(place, whyNoClass(keys));
  const shape = shapeOf(place);

  if (isOnlyTuple(keys, PAIR)) return use(`Int32Pair${shape} from unboxed/tuples`, TUPLE_NOTE);
  if (isOnlyTuple(keys, TRIPLE)) return use(`Int32Triple${shape} from unboxed/tuples`, TUPLE_NOTE);

  const multimap = keyType === "Float64" ? undefined : multimapOf(values);
  const name = multimap ? `${keyType}${multimap} from unboxed/multimaps` : keyType + shape;
  const notes = multimap ? [MULTIMAP_NOTE] : [];
  // A multimap gains on its values, whatever its keys. A full table has to go.
  const dependsOnStrings = keyType === "String" && !multimap && !hasOverflowed;

  if (greatestSize >= BREAK_EVEN) {
    return dependsOnStrings
      ? use(`${name}, if its keys are fresh`, STRING_NOTE)
      : use(name, ...notes);
  }
  if (dependsOnStrings) return keep(place, `too few strings for ${name} to gain`);
  return { gain: "slight", text: `${name}, to save memory`, notes: [MEMORY_NOTE, ...notes] };
}
