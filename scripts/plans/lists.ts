// The lists, and the binary search that they share with the sorted classes.
import { type Kind, moduleOf, VALUE_KINDS } from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";

export const SEARCH = "lists/search.template";
export const searchOf = (kind: Kind): string => `${moduleOf(kind)}-search`;

function list(kind: Kind): Variant[] {
  const name = `${kind.name}List`;
  const imports = { "kinds/placeholders.template": null };
  const identifiers = { Value: kind.type, ValueArray: kind.array };
  return [
    { template: SEARCH, output: searchOf(kind), imports, identifiers },
    {
      ...publicClass(name, "lists"),
      template: "lists/list.template",
      imports: {
        ...imports,
        "kinds/values/int32": `kinds/values/${moduleOf(kind)}`,
        [SEARCH]: `generated/${searchOf(kind)}`,
      },
      identifiers: {
        ...identifiers,
        TemplateList: name,
        TemplateListIterator: `${name}Iterator`,
        Int32Values: `${kind.name}Values`,
        VALUE_DOMAIN: kind.domain,
      },
    },
  ];
}

export const variants: Variant[] = VALUE_KINDS.flatMap(list);
