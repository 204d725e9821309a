// The interners.
import { importsOf, ORDERED, tableNameOf } from "../generator/engines.js";
import { EXACT_KINDS, type Kind, keyWords, unusedRegions } from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";

function interner(key: Kind): Variant {
  const name = `${key.name}Interner`;
  return {
    ...publicClass(name, "interners"),
    template: "interners/interner.template",
    imports: { "kinds/placeholders.template": null, ...importsOf(ORDERED, key, "table") },
    identifiers: {
      ...keyWords(key, "intern", "idOf", "has"),
      TemplateInterner: name,
      TemplateTable: tableNameOf(ORDERED, key),
    },
    without: unusedRegions(key),
  };
}

export const variants: Variant[] = EXACT_KINDS.map(interner);
