// The sets and maps.
import { type Engine, importsOf, ORDERED, tableNameOf, UNORDERED } from "../generator/engines.js";
import {
  KINDS,
  type Kind,
  moduleOf,
  PACKED,
  unusedRegions,
  VALUE_KINDS,
  WORD_KINDS,
} from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";

/** What every class with one engine and kind of key changes in its template. */
function collection(template: string, name: string, engine: Engine, key: Kind): Variant {
  return {
    ...publicClass(name, engine.entryPoint),
    template,
    imports: {
      "kinds/placeholders.template": null,
      ...importsOf(engine, key, "table", "insert-many", "bulk"),
    },
    identifiers: {
      TemplateTable: tableNameOf(engine, key),
      KeyArray: key.array,
      ORDER: engine.order,
    },
    without: unusedRegions(key),
  };
}

/** The words for a kind of key, in a class with these methods for ranges of bytes. */
function keyWords({ type, domain, ranges }: Kind, ...methods: string[]): Record<string, string> {
  const words = { Key: type, KEY_DOMAIN: domain };
  if (!ranges) return words;
  const names = methods.map((method) => [`${method}Utf8`, method + ranges[0]]);
  return { ...words, ...Object.fromEntries(names), RANGE_KEY: ranges[1] };
}

function set(engine: Engine, key: Kind): Variant {
  const name = `${engine.prefix}${key.name}Set`;
  const base = collection("collections/set.template", name, engine, key);
  const names = { TemplateSet: name, TemplateSetIterator: `${name}Iterator` };
  return {
    ...base,
    identifiers: { ...base.identifiers, ...keyWords(key, "has", "add"), ...names },
  };
}

/** A map, with its own copy of `getMany`. */
function map(name: string, engine: Engine, key: Kind, own: Partial<Variant>): Variant[] {
  const base = collection("collections/map.template", name, engine, key);
  const getMany = {
    template: "collections/get-many.template",
    output: `${base.output}-get-many`,
    imports: importsOf(engine, key, "table", "bulk"),
    identifiers: { TemplateTable: tableNameOf(engine, key) },
  };
  const names = { TemplateMap: name, TemplateMapIterator: `${name}Iterator` };
  const imports = {
    ...base.imports,
    [getMany.template]: `generated/${getMany.output}`,
    ...own.imports,
  };
  const identifiers = { ...base.identifiers, ...names, ...own.identifiers };
  return [getMany, { ...base, overlay: own.overlay, imports, identifiers }];
}

function objectMap(engine: Engine, key: Kind): Variant[] {
  return map(`${engine.prefix}${key.name}Map`, engine, key, {
    identifiers: keyWords(key, "has", "get", "set"),
  });
}

function numberMap(engine: Engine, key: Kind, value: Kind): Variant[] {
  const name = `${engine.prefix}${key.name}To${value.name}Map`;
  return map(name, engine, key, {
    overlay: "collections/number-map.template",
    imports: { "kinds/values/int32": `kinds/values/${moduleOf(value)}` },
    identifiers: {
      ...keyWords(key, "has", "get", "set", "addTo"),
      TemplateNumberMap: name,
      Int32Values: `${value.name}Values`,
      V: value.type,
      Value: value.type,
      ValueArray: value.array,
      VALUE_DOMAIN: value.domain,
    },
  });
}

function family(engine: Engine, keys: readonly Kind[]): Variant[] {
  return keys.flatMap((key) => [
    set(engine, key),
    ...objectMap(engine, key),
    ...VALUE_KINDS.flatMap((value) => numberMap(engine, key, value)),
  ]);
}

export const variants: Variant[] = [
  ...family(ORDERED, KINDS),
  ...family(UNORDERED, WORD_KINDS),
  ...map("PackedMap", ORDERED, PACKED, {
    overlay: "collections/packed-map.template",
  }),
];
