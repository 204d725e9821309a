// The caches.
import { importsOf, ORDERED, tableNameOf } from "../generator/engines.js";
import {
  entryPointOf,
  KINDS,
  type Kind,
  keyInputOf,
  moduleOf,
  TUPLE_KINDS,
  VALUE_KINDS,
} from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";

function cache(name: string, key: Kind): Variant {
  return {
    ...publicClass(name, entryPointOf(key, "unboxed")),
    template: "cache/lru-cache.template",
    imports: { "kinds/placeholders.template": null, ...importsOf(ORDERED, key, "table") },
    identifiers: {
      TemplateCache: name,
      TemplateTable: tableNameOf(ORDERED, key),
      Key: key.type,
      KeyInput: keyInputOf(key),
      KEY_DOMAIN: key.domain,
    },
  };
}

function numberCache(key: Kind, value: Kind): Variant {
  const name = `${key.name}To${value.name}LruCache`;
  const base = cache(name, key);
  return {
    ...base,
    overlay: "cache/number-cache.template",
    imports: { ...base.imports, "kinds/values/int32": `kinds/values/${moduleOf(value)}` },
    identifiers: {
      ...base.identifiers,
      TemplateNumberCache: name,
      Int32Values: `${value.name}Values`,
      Value: value.type,
      VALUE_DOMAIN: value.domain,
    },
  };
}

export const variants: Variant[] = [
  ...[...KINDS, ...TUPLE_KINDS].map((key) => cache(`${key.name}LruCache`, key)),
  ...KINDS.flatMap((key) => VALUE_KINDS.map((value) => numberCache(key, value))),
];
