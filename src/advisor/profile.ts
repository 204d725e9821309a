// What each table has held. A table points to its profile, and nothing here points to a table.
import { ELEMENT, INT32, type Kinds, OBJECT } from "./kinds.js";
import type { Place } from "./place.js";

/** Kept from a table's first write, since an entry may be gone by the time that it is large. */
export class Profile {
  keys: Kinds = 0;
  values: Kinds = 0;
  /** Where the table became large, if it has. */
  place: Place | undefined = undefined;
  /** For a set that is a value in a map, the profile of that map. */
  private holder: Profile | undefined = undefined;

  add(keys: Kinds, values: Kinds): void {
    if ((keys & ~this.keys) === 0 && (values & ~this.values) === 0) return;
    this.keys |= keys;
    this.values |= values;
    this.passOn();
  }

  setPlace(place: Place): void {
    this.place = place;
    place.tables++;
    this.passOn();
  }

  setHolder(holder: Profile): void {
    // Only one holder hears of this set's later keys, so the former can no longer vouch for it.
    if (this.holder !== holder) this.holder?.add(0, OBJECT);
    this.holder = holder;
    this.passOn();
  }

  private passOn(): void {
    const { keys, values, place, holder } = this;
    if (place !== undefined) {
      place.keys |= keys;
      place.values |= values;
    }
    if (keys !== 0) holder?.add(0, keys === INT32 ? ELEMENT : OBJECT);
  }
}

/** Makes a subclass put its fields on `target`. */
class Identity {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: it is the purpose of this class
    return target;
  }
}

/** A private field is as hidden as an entry of a `WeakMap`, and costs the collector far less. */
class Profiled extends Identity {
  readonly #profile: Profile;

  constructor(table: object, profile: Profile) {
    super(table);
    this.#profile = profile;
  }

  static read(table: object): Profile | undefined {
    return #profile in table ? table.#profile : undefined;
  }
}

/** An engine may refuse a private field to a frozen table, which can still be written. */
const ofFrozenTables = new WeakMap<object, Profile>();

export function findProfile(table: object): Profile | undefined {
  return Profiled.read(table) ?? ofFrozenTables.get(table);
}

export function newProfile(table: object): Profile {
  const profile = new Profile();
  if (Object.isExtensible(table)) new Profiled(table, profile);
  else ofFrozenTables.set(table, profile);
  return profile;
}
