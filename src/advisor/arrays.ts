// Whether the arrays in a map hold only int32s. A `push` cannot be watched, and to look at exit
// would mean keeping the map: even a `WeakRef` does that until the event loop turns. So an array
// is checked when it is written or read, and again a little later.
import { ARRAY, ELEMENT, isInt32, isOnly, type Kinds, OBJECT } from "./kinds.js";
import type { Profile } from "./profile.js";

/** Of an array longer than this only the new end is checked, or filling it would be quadratic. */
const SHORT = 32;
const checkedLengths = new WeakMap<unknown[], number>();

export function kindOfArray(array: unknown[]): Kinds {
  const { length } = array;
  const start = length > SHORT ? Math.min(checkedLengths.get(array) ?? 0, length - 1) : 0;
  for (let i = start; i < length; i++) if (!isInt32(array[i])) return OBJECT;
  if (length > SHORT) checkedLengths.set(array, length);
  return length > 0 ? ARRAY | ELEMENT : ARRAY;
}

export const holdsOnlyArrays = ({ values }: Profile): boolean =>
  values !== 0 && isOnly(values, ARRAY | ELEMENT);

/** A ring of the arrays that the program may be about to fill, with the profiles of their maps. */
const RECENT = 64;
const recent: { array: unknown[]; profile: Profile }[] = [];
let oldest = 0;

export function checkLater(array: unknown[], profile: Profile): void {
  const due = recent[oldest];
  recent[oldest] = { array, profile };
  oldest = (oldest + 1) % RECENT;
  if (due === undefined) return;
  const kind = kindOfArray(due.array);
  due.profile.add(0, kind);
  // Its neighbours may hold objects too, and through them a table.
  if (kind === OBJECT) checkRecentArrays();
}

export function checkRecentArrays(): void {
  oldest = 0;
  for (const { array, profile } of recent.splice(0)) profile.add(0, kindOfArray(array));
}
