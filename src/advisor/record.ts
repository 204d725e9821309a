// What is noted of each write and read. None of it runs a program's own methods or proxy traps.
import { types } from "node:util";
import { checkLater, holdsOnlyArrays, kindOfArray } from "./arrays.js";
import { ARRAY, ELEMENT, isOnly, type Kinds, kindOf, kindOfKey, OBJECT, SET } from "./kinds.js";
import { type Builtin, LARGE, placeOfCall } from "./place.js";
import { findProfile, newProfile, type Profile } from "./profile.js";

/** The built-in's own members, which a subclass may have overridden. */
export interface TableType {
  readonly name: Builtin;
  readonly size: (this: object) => number;
  readonly forEach: (this: object, callback: (value: unknown, key: unknown) => void) => void;
}

function typeOf(name: Builtin): TableType {
  const { size, forEach } = Object.getOwnPropertyDescriptors<object>(globalThis[name].prototype);
  return { name, size: size.get as TableType["size"], forEach: forEach.value };
}

export const MAPS = typeOf("Map");
export const SETS = typeOf("Set");

function kindOfValue(value: unknown, profile: Profile): Kinds {
  const kind = kindOf(value);
  // Once a map is no multimap, what its objects hold does not matter.
  if (kind !== OBJECT || !isOnly(profile.values, ARRAY | SET | ELEMENT)) return kind;
  if (types.isProxy(value)) return OBJECT;
  if (Array.isArray(value)) return kindOfArray(value);
  if (!types.isSet(value)) return OBJECT;
  (findProfile(value) ?? addEntries(SETS, value, newProfile(value))).setHolder(profile);
  return SET;
}

function addEntry(type: TableType, profile: Profile, key: unknown, value: unknown): void {
  profile.add(kindOfKey(key, profile.keys), type === MAPS ? kindOfValue(value, profile) : 0);
  if (profile.place !== undefined && holdsOnlyArrays(profile)) {
    isAnyMapOfArrays = true;
    checkLater(value as unknown[], profile);
  }
}

function addEntries(type: TableType, table: object, profile: Profile): Profile {
  type.forEach.call(table, (value, key) => addEntry(type, profile, key, value));
  return profile;
}

/** Notes the size of `table` after a call to `method`. */
export function recordSize(type: TableType, method: object, table: object, known?: Profile): void {
  const size = type.size.call(table);
  if (size < LARGE) return;
  const profile = known ?? newProfile(table);
  let { place } = profile;
  if (place === undefined) {
    place = placeOfCall(method, table, type.name);
    profile.setPlace(place);
    // Arrays have been filled since they were written, and a copy has entries that nobody wrote.
    addEntries(type, table, profile);
  }
  if (size > place.greatestSize) place.greatestSize = size;
}

export function recordWrite(
  type: TableType,
  method: object,
  table: object,
  key: unknown,
  value: unknown,
): void {
  const profile = findProfile(table) ?? newProfile(table);
  addEntry(type, profile, key, value);
  recordSize(type, method, table, profile);
}

/** The class that is advised must also hold the entry for which the built-in had no room. */
export function recordFailure(
  type: TableType,
  error: unknown,
  table: object,
  key: unknown,
  value: unknown,
): void {
  if (!types.isNativeError(error) || error.message !== `${type.name} maximum size exceeded`) return;
  const profile = findProfile(table);
  if (profile?.place === undefined) return;
  addEntry(type, profile, key, value);
  profile.place.hasOverflowed = true;
}

/** Until a large map holds arrays, a read costs only this test. */
let isAnyMapOfArrays = false;

export function recordRead(map: object, value: unknown): void {
  if (!isAnyMapOfArrays || typeof value !== "object") return;
  const profile = findProfile(map);
  if (profile?.place === undefined || !holdsOnlyArrays(profile)) return;
  checkLater(value as unknown[], profile);
}
