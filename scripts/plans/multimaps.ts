// The multimaps.
import { importsOf, ORDERED, tableNameOf } from "../generator/engines.js";
import { EXACT_KINDS, type Kind, keyWords } from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";

const FORMS = [
  { suffix: "Multimap", runs: "List", order: "in the order added, with repeats" },
  { suffix: "SetMultimap", runs: "Set", order: "once each, in no set order" },
];

function multimap(key: Kind, { suffix, runs, order }: (typeof FORMS)[number]): Variant {
  const name = `${key.name}ToInt32${suffix}`;
  return {
    ...publicClass(name, "multimaps"),
    template: "multimaps/multimap.template",
    imports: {
      ...importsOf(ORDERED, key, "table"),
      "kinds/placeholders.template": null,
      "multimaps/list-runs": `multimaps/${runs.toLowerCase()}-runs`,
    },
    identifiers: {
      ...keyWords(key),
      TemplateMultimap: name,
      TemplateTable: tableNameOf(ORDERED, key),
      ListRuns: `${runs}Runs`,
      VALUE_ORDER: order,
    },
  };
}

export const variants: Variant[] = EXACT_KINDS.flatMap((key) =>
  FORMS.map((form) => multimap(key, form)),
);
