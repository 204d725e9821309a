// Which copies of the collections' templates exist, and how each differs from its template.
import type { Variant } from "../specialise.js";
import { KINDS, type Kind, PACKED } from "./kinds.js";

type Substitutions = Variant["substitutions"];

const VALUE_KINDS = KINDS.filter((kind) => kind.isValue);

const moduleOf = (kind: Kind) => kind.name.toLowerCase();
const textRegions = (key: Kind) => (key.type === "string" ? [] : ["text keys"]);

/** Points imports of sibling templates at their copies for `key`. */
function siblings(key: Kind, ...templates: string[]): Substitutions {
  const copyOf = (name: string) => `"./${moduleOf(key)}-${name}.js"`;
  return Object.fromEntries(templates.map((name) => [`"./${name}.js"`, copyOf(name)]));
}

/** What all the classes with one kind of key share. */
function engine(key: Kind): Variant[] {
  const kind = { "../kinds/string.js": `../kinds/${moduleOf(key)}.js` };
  const table = { ...kind, ...siblings(key, "key-index") };
  return [
    { template: "key-index", substitutions: kind },
    { template: "table", substitutions: table, without: textRegions(key) },
    { template: "bulk", substitutions: siblings(key, "table") },
  ].map((variant) => ({ ...variant, output: `${moduleOf(key)}-${variant.template}` }));
}

function publicClass(
  template: string,
  name: string,
  substitutions: Substitutions,
  without: string[],
): Variant {
  const output = name.replace(/(?<=.)[A-Z]/g, "-$&").toLowerCase();
  return { template, output, exports: name, substitutions, without };
}

function keyType(key: Kind, placeholders = "Key"): Substitutions {
  return {
    [`import type { ${placeholders} } from "./placeholders.js";\n`]: "",
    ...siblings(key, "table"),
    Key: key.type,
    KEY_DOMAIN: key.domain,
  };
}

/** For the classes that also take and give arrays of keys. */
function keyTypes(key: Kind): Substitutions {
  return { ...keyType(key, "Key, KeyArray"), ...siblings(key, "bulk"), KeyArray: key.array };
}

function valueColumn(module: string, domain: string): Substitutions {
  return { "./summable.js": `../kinds/${module}.js`, VALUE_DOMAIN: domain };
}

/** Takes the type parameter `V` off `generics`, and puts the one type of value in its place. */
function unboxedValues(value: Kind, ...generics: string[]): Substitutions {
  return {
    ...valueColumn(moduleOf(value), value.domain),
    ...Object.fromEntries(generics.map((name) => [`${name}<V>`, name])),
    V: value.type,
  };
}

function set(key: Kind): Variant {
  const name = `${key.name}Set`;
  return publicClass("set", name, { ...keyTypes(key), TemplateSet: name }, textRegions(key));
}

function objectMap(key: Kind): Variant {
  const name = `${key.name}Map`;
  const substitutions = {
    ...keyTypes(key),
    ...valueColumn("object", "any values"),
    TemplateMap: name,
  };
  return publicClass("map", name, substitutions, [...textRegions(key), "sums", "sharing"]);
}

/** For the maps that can save their values without being told how. */
const SAVES_ITSELF = {
  "toBytes(options: ValuesOption<V>)": "toBytes()",
  "toBytes(this.#table, options)": "toBytes(this.#table)",
};

function unboxedMap(key: Kind, value: Kind): Variant {
  const name = `${key.name}To${value.name}Map`;
  const substitutions = {
    ...keyTypes(key),
    ...unboxedValues(value, "ValueColumn", "TableIterator", "fromBytes", "attach"),
    ...SAVES_ITSELF,
    "options: TableOptions & ValuesOption<V>": "options?: TableOptions",
    "TemplateMap<V>": name,
    TemplateMap: name,
    "V[]": value.array,
    // A typed array cannot hold a fallback of another type.
    "getMany<F = V>": "getMany",
    "fallback: F": `fallback: ${value.type}`,
    "(V | F)[]": value.array,
  };
  return publicClass("map", name, substitutions, [...textRegions(key), "groups"]);
}

/** Its options, which hold the serializers, are required and come first. */
function packedMap(): Variant {
  const options = "options: PackedMapOptions<K, V>";
  const serializers =
    "{ keys: this.#table.keys.serializer, values: this.#table.values.serializer }";
  const substitutions = {
    ...keyTypes(PACKED),
    ...valueColumn("packed", "serialized values, all held as bytes outside the heap"),
    ...SAVES_ITSELF,
    "type ValuesOption": "type PackedMapOptions",
    "TemplateMap<V>": "PackedMap<K, V>",
    TemplateMap: "PackedMap",
    "constructor(\n    entries": `constructor(\n    ${options},\n    entries`,
    "    options: TableOptions | undefined = undefined,\n": "",
    "(null, options)": "(options)",
    "copy = new TemplateMap<V>()": `copy = new PackedMap<K, V>(${serializers} as never)`,
    "fromBytes<V>": "fromBytes<K, V>",
    "options: TableOptions & ValuesOption<V>": options,
    'attach<V>(handle: SharedHandle<"TemplateMap">': `attach<K, V>(handle: SharedHandle<"PackedMap">, ${options}`,
    "map = new TemplateMap<V>()": "map = new PackedMap<K, V>({ ...options, expectedSize: 0 })",
  };
  return publicClass("map", "PackedMap", substitutions, ["text keys", "sums", "groups"]);
}

function objectCache(key: Kind): Variant {
  const name = `${key.name}LruCache`;
  const substitutions = {
    ...keyType(key),
    ...valueColumn("object", "any values"),
    TemplateCache: name,
  };
  return publicClass("lru-cache", name, substitutions, []);
}

function unboxedCache(key: Kind, value: Kind): Variant {
  const name = `${key.name}To${value.name}LruCache`;
  const substitutions = {
    ...keyType(key),
    ...unboxedValues(value, "ValueColumn"),
    "TemplateCache<V>": name,
    TemplateCache: name,
  };
  return publicClass("lru-cache", name, substitutions, []);
}

export const collectionVariants: Variant[] = [
  ...KINDS.flatMap((key) => [
    ...engine(key),
    set(key),
    objectMap(key),
    objectCache(key),
    ...VALUE_KINDS.flatMap((value) => [unboxedMap(key, value), unboxedCache(key, value)]),
  ]),
  ...engine(PACKED),
  packedMap(),
];
