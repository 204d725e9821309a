// The engines: one copy of each part for every kind of key.
import { type Engine, fileOf, ORDERED, tableNameOf, UNORDERED } from "../generator/engines.js";
import {
  KINDS,
  type Kind,
  moduleOf,
  PACKED,
  TUPLE_KINDS,
  unusedRegions,
  WORD_KINDS,
} from "../generator/kinds.js";
import type { Variant } from "../generator/variant.js";

/** The copy of a file in an engine's folder that has these classes, and imports these siblings. */
function part(
  engine: Engine,
  key: Kind,
  name: string,
  classes: string[],
  siblings: string[] = [],
): Variant {
  const templateOf = (file: string) => `table/${engine.folder}/${file}.template`;
  const copies = siblings.map((file) => [
    templateOf(file),
    `generated/${fileOf(engine, key, file)}`,
  ]);
  const names = classes.map((noun) => [`Template${noun}`, engine.prefix + key.name + noun]);
  return {
    template: templateOf(name),
    output: fileOf(engine, key, name),
    imports: Object.fromEntries(copies),
    identifiers: Object.fromEntries(names),
  };
}

/** What stands over either engine. */
function table(engine: Engine, key: Kind): Variant[] {
  const identifiers = { TemplateTable: tableNameOf(engine, key) };
  return [
    {
      template: "table/table.template",
      output: fileOf(engine, key, "table"),
      imports: { "table/ordered/engine.template": `generated/${fileOf(engine, key, "engine")}` },
      identifiers: { ...identifiers, TemplateEngine: `${engine.prefix}${key.name}Engine` },
      without: unusedRegions(key),
    },
  ];
}

function ordered(key: Kind): Variant[] {
  const index = part(ORDERED, key, "key-index", ["Index"]);
  return [
    {
      ...index,
      imports: { "kinds/string": `kinds/${moduleOf(key)}` },
      identifiers: { ...index.identifiers, StringStorage: `${key.name}Storage` },
      without: key.isId ? [] : ["ids"],
    },
    part(ORDERED, key, "engine", ["Engine", "Index"], ["key-index"]),
    ...table(ORDERED, key),
  ];
}

function unordered(key: Kind): Variant[] {
  const slots = part(UNORDERED, key, "slots", ["Slots"]);
  return [
    {
      ...slots,
      imports: { "kinds/long": `kinds/${moduleOf(key)}`, "kinds/placeholders.template": null },
      identifiers: {
        ...slots.identifiers,
        LongStorage: `${key.name}Storage`,
        KEY_WORDS: `${key.words}`,
      },
    },
    part(UNORDERED, key, "cursor", ["Cursor", "Slots"], ["slots"]),
    part(UNORDERED, key, "engine", ["Engine", "Cursor", "Slots"], ["cursor", "slots"]),
    ...table(UNORDERED, key),
  ];
}

export const variants: Variant[] = [
  ...[...KINDS, ...TUPLE_KINDS, PACKED].flatMap(ordered),
  ...WORD_KINDS.flatMap(unordered),
];
