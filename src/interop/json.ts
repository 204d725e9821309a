import { type Builtin, defineMethod } from "./members.js";

type Fields = Record<PropertyKey, unknown>;

/**
 * JSON writes a built-in set or map as `{}`, so reading `contents` would copy a table for nothing.
 * `JSON.stringify` passes `toJSON` a key, and gets a view instead. The printers of test runners pass
 * none, and get `printable(collection)`.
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
        fields[name] = name === "contents" ? viewOf(this, builtin) : this[name];
      }
      return fields;
    },
  );
}

/** An empty built-in whose members read `collection`, for a replacer that writes out entries. */
function viewOf(collection: Fields, builtin: Builtin): object {
  return new Proxy(new builtin(), {
    get(blank, name) {
      if (name === "constructor" || !(name in blank)) return Reflect.get(blank, name);
      const member = collection[name];
      return typeof member === "function" ? member.bind(collection) : member;
    },
  });
}
