// The frozen collections.
import { KINDS, type Kind, unusedRegions, VALUE_KINDS } from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";

interface Family {
  /** What follows the kind of key in a class's name. */
  readonly name: string;
  /** Its template in `src/frozen`, unless it is the map to any value. */
  readonly overlay?: string;
  /** Its kind in `src/frozen/values.ts`. */
  readonly values: string;
  readonly isMap?: true;
  /** Its methods for a range of bytes, other than `has`. */
  readonly ranges?: readonly string[];
  readonly identifiers?: Record<string, string>;
}

function frozen(key: Kind, family: Family): Variant {
  const name = `Frozen${key.name}${family.name}`;
  const [suffix, meaning] = key.ranges ?? [];
  const methods = ["has", ...(family.ranges ?? [])].map((each) => [`${each}Utf8`, each + suffix]);
  return {
    ...publicClass(name, "frozen"),
    template: "frozen/map.template",
    overlay: family.overlay && `frozen/${family.overlay}.template`,
    imports: { "kinds/placeholders.template": null },
    identifiers: {
      Template: name,
      Key: key.type,
      KeyArray: key.array,
      KEY_DOMAIN: key.domain,
      HAS_IDS: String(family.values === "Ids"),
      StringKeys: `${key.name}Keys`,
      ...(family.overlay !== "multimap" && { SerializedValues: family.values }),
      ...(meaning && { ...Object.fromEntries(methods), RANGE_KEY: meaning }),
      ...family.identifiers,
    },
    without: [...unusedRegions(key), ...(family.isMap ? [] : ["getting"])],
  };
}

const MAP = { isMap: true, ranges: ["get"] } as const;

function familiesOf(key: Kind): Family[] {
  const SetResult = key.name === "Bytes" ? "FrozenBytesSet" : "Set";
  const families: Family[] = [
    { name: "Set", overlay: "set", values: "NoValues", identifiers: { SetResult } },
    { ...MAP, name: "Map", values: "SerializedValues" },
    ...VALUE_KINDS.map(({ name, type, array, domain }) => ({
      ...MAP,
      name: `To${name}Map`,
      overlay: "number-map",
      values: `${name}Values`,
      identifiers: { Value: type, ValueArray: array, VALUE_DOMAIN: domain },
    })),
  ];
  if (key.name === "Float64") return families;
  return [
    ...families,
    { name: "Interner", overlay: "interner", values: "Ids", ranges: ["idOf"] },
    { name: "ToInt32Multimap", overlay: "multimap", values: "Runs" },
  ];
}

export const variants: Variant[] = KINDS.flatMap((key) =>
  familiesOf(key).map((family) => frozen(key, family)),
);
