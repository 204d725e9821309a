// The engines: one copy of each part for every kind of key.
import { fileOf, importsOf, ORDERED, tableNameOf } from "../generator/engines.js";
import { KINDS, type Kind, moduleOf, PACKED, unusedRegions } from "../generator/kinds.js";
import type { Variant } from "../generator/variant.js";

function ordered(key: Kind): Variant[] {
  const output = (part: string) => fileOf(ORDERED, key, part);
  const keys = { "kinds/string": `kinds/${moduleOf(key)}` };
  const index = { StringColumn: `${key.name}Column`, TemplateIndex: `${key.name}Index` };
  const table = { TemplateTable: tableNameOf(ORDERED, key) };
  const overTable = { imports: importsOf(ORDERED, key, "table"), identifiers: table };
  return [
    {
      template: "table/ordered/key-index.template",
      output: output("index"),
      imports: keys,
      identifiers: index,
    },
    {
      template: "table/ordered/table.template",
      output: output("table"),
      imports: { ...keys, "table/ordered/key-index.template": `generated/${output("index")}` },
      identifiers: { ...index, ...table },
      without: unusedRegions(key),
    },
    { template: "table/ordered/insert-many.template", output: output("insert-many"), ...overTable },
    { template: "table/bulk.template", output: output("bulk"), ...overTable },
  ];
}

export const variants: Variant[] = [...KINDS, PACKED].flatMap(ordered);
