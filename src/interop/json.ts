import type { Builtin } from "./builtin.js";
import { defineMethod } from "./members.js";

type Fields = Record<PropertyKey, unknown>;

/**
 * JSON writes a built-in set or map as `{}`, so it must not have `contents` copy a table for that.
 * It passes `toJSON` a key. The printers of test runners pass none, and get `printable(collection)`.
 */
export function defineToJson(
  builtin: Builtin,
  prototype: object,
  printable: (collection: { contents: object }) => object,
): void {
  defineMethod(
    prototype,
    "toJSON",
    function toJSON(this: Fields & { contents: object }, key?: string) {
      if (key === undefined) return printable(this);
      const fields: Fields = {};
      for (const name of Object.keys(this)) {
        fields[name] = name === "contents" ? windowOn(this, builtin) : this[name];
      }
      return fields;
    },
  );
}

/** An empty built-in whose members read `collection`, for a replacer that writes out entries. */
function windowOn(collection: Fields, builtin: Builtin): object {
  return new Proxy(new builtin(), {
    get(blank, name) {
      if (name === "constructor" || !(name in blank)) return Reflect.get(blank, name);
      const member = collection[name];
      return typeof member === "function" ? member.bind(collection) : member;
    },
  });
}
