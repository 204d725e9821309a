// The interners.
import { importsOf, ORDERED, tableNameOf } from "../generator/engines.js";
import {
  EXACT_KINDS,
  entryPointOf,
  type Kind,
  keyWords,
  TUPLE_KINDS,
  tuplePartsOf,
} from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";

function interner(key: Kind): Variant {
  const name = `${key.name}Interner`;
  const tuples = tuplePartsOf(key);
  return {
    ...publicClass(name, entryPointOf(key, "interners")),
    template: "interners/interner.template",
    imports: { "kinds/placeholders.template": null, ...importsOf(ORDERED, key, "table") },
    identifiers: {
      ...keyWords(key, "intern", "idOf", "has"),
      ...tuples.identifiers,
      TemplateInterner: name,
      TemplateTable: tableNameOf(ORDERED, key),
    },
    without: tuples.without,
  };
}

export const variants: Variant[] = [...EXACT_KINDS, ...TUPLE_KINDS].map(interner);
