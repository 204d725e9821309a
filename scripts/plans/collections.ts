// The sets and maps.
import {
  type Engine,
  fileOf,
  importsOf,
  ORDERED,
  tableNameOf,
  UNORDERED,
} from "../generator/engines.js";
import {
  entryPointOf,
  KINDS,
  type Kind,
  keyStorageOf,
  keyWords,
  moduleOf,
  PACKED,
  TUPLE_KINDS,
  tuplePartsOf,
  VALUE_KINDS,
  WORD_KINDS,
} from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";

const SMALL_ACCESS = "small/access.template";
const smallAccessOf = (key: Kind): string => `${moduleOf(key)}-small-access`;

/** What every class with one engine and kind of key changes in its template. */
function collection(template: string, name: string, engine: Engine, key: Kind): Variant {
  const { imports, identifiers } = keyStorageOf(key);
  const tuples = tuplePartsOf(key);
  return {
    ...publicClass(name, entryPointOf(key, engine.entryPoint)),
    template,
    imports: {
      ...imports,
      ...importsOf(engine, key, "table"),
      "kinds/placeholders.template": null,
      [SMALL_ACCESS]: `generated/${smallAccessOf(key)}`,
    },
    identifiers: {
      ...identifiers,
      ...tuples.identifiers,
      TemplateTable: tableNameOf(engine, key),
      ORDER: engine.order,
    },
    without: tuples.without,
  };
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

function mapIterator(engine: Engine, key: Kind): Variant {
  return {
    template: "collections/map-iterator.template",
    output: fileOf(engine, key, "map-iterator"),
    imports: importsOf(engine, key, "table"),
    identifiers: {
      TemplateTable: tableNameOf(engine, key),
      TemplateMapIterator: `${engine.prefix}${key.name}MapIterator`,
    },
  };
}

function map(name: string, engine: Engine, key: Kind, own: Partial<Variant>): Variant {
  const base = collection("collections/map.template", name, engine, key);
  return {
    ...base,
    overlay: own.overlay,
    imports: { ...base.imports, ...importsOf(engine, key, "map-iterator"), ...own.imports },
    identifiers: { ...base.identifiers, TemplateMap: name, ...own.identifiers },
  };
}

function objectMap(engine: Engine, key: Kind): Variant {
  return map(`${engine.prefix}${key.name}Map`, engine, key, {
    identifiers: { ...keyWords(key, "has", "get", "set") },
  });
}

function numberMap(engine: Engine, key: Kind, value: Kind): Variant {
  const name = `${engine.prefix}${key.name}To${value.name}Map`;
  return map(name, engine, key, {
    overlay: "collections/number-map.template",
    imports: { "kinds/values/int32": `kinds/values/${moduleOf(value)}` },
    identifiers: {
      ...keyWords(key, "has", "get", "set", "addTo"),
      TemplateNumberMap: name,
      Int32Values: `${value.name}Values`,
      Value: value.type,
      ValueArray: value.array,
      VALUE_DOMAIN: value.domain,
    },
  });
}

function family(engine: Engine, keys: readonly Kind[]): Variant[] {
  return keys.flatMap((key) => [
    set(engine, key),
    mapIterator(engine, key),
    objectMap(engine, key),
    ...VALUE_KINDS.map((value) => numberMap(engine, key, value)),
  ]);
}

export const variants: Variant[] = [
  ...[...KINDS, ...TUPLE_KINDS, PACKED].map((key) => ({
    template: SMALL_ACCESS,
    output: smallAccessOf(key),
    ...keyStorageOf(key),
  })),
  ...family(ORDERED, [...KINDS, ...TUPLE_KINDS]),
  ...family(UNORDERED, WORD_KINDS),
  mapIterator(ORDERED, PACKED),
  map("PackedMap", ORDERED, PACKED, { overlay: "collections/packed-map.template" }),
];
