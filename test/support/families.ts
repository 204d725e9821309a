// The classes of the entry points that have one for each kind of key, with keys to suit them.
import * as interners from "unboxed/interners";
import * as multimaps from "unboxed/multimaps";
import { BYTES_KIND, KINDS } from "./classes.js";

const KEY_KINDS = { ...KINDS, Bytes: BYTES_KIND };

/** What a built-in can compare in place of a key. */
export const canonical = (key) => (typeof key === "object" ? key.join() : key);

function subjectsOf(classes, pattern) {
  return Object.entries(classes).flatMap(([name, Class]) => {
    const [, keyName] = pattern.exec(name) ?? [];
    return keyName ? [{ name, Class, keyName, key: KEY_KINDS[keyName] }] : [];
  });
}

export const INTERNERS = subjectsOf(interners, /^(\w+)Interner$/);

export const MULTIMAPS = subjectsOf(multimaps, /^(\w+)ToInt32(Set)?Multimap$/).map((subject) => ({
  ...subject,
  isSet: subject.name.endsWith("SetMultimap"),
}));
