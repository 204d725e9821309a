// The sorted sets and maps, over one copy of the tree for each kind of key.
import { type Kind, moduleOf, VALUE_KINDS } from "../generator/kinds.js";
import { publicClass, type Variant } from "../generator/variant.js";
import { SEARCH, searchOf } from "./lists.js";

type Changes = Required<Pick<Variant, "imports" | "identifiers">>;

function family(key: Kind): Variant[] {
  const templateOf = (file: string) => `sorted/tree/${file}.template`;
  const outputOf = (file: string) => `${moduleOf(key)}-sorted-${file}`;
  /** For a template that imports this part of the tree, and names its class if it has one. */
  const uses = (file: string, noun?: string): Changes => ({
    imports: { [templateOf(file)]: `generated/${outputOf(file)}` },
    identifiers: noun ? { [`Template${noun}`]: key.name + noun } : {},
  });
  const words = (identifiers: Record<string, string>): Changes => ({ imports: {}, identifiers });
  const merge = (changes: Changes[]): Changes => ({
    imports: Object.assign({}, ...changes.map(({ imports }) => imports)),
    identifiers: Object.assign({}, ...changes.map(({ identifiers }) => identifiers)),
  });

  const placeholders = { "kinds/placeholders.template": null };
  const type = { imports: placeholders, identifiers: { Key: key.type } };
  const array = { imports: placeholders, identifiers: { KeyArray: key.array } };
  const column = {
    imports: { "kinds/values/int32": `kinds/values/${moduleOf(key)}` },
    identifiers: { Int32Values: `${key.name}Values` },
  };
  const search = { imports: { [SEARCH]: `generated/${searchOf(key)}` }, identifiers: {} };
  const nearest = words({ nearestInt32: `nearest${key.name}` });
  const [nodes, cursor, tree] = [
    uses("nodes", "Nodes"),
    uses("cursor", "Cursor"),
    uses("tree", "Tree"),
  ];
  const [branches, navigation] = [uses("branches", "Branches"), uses("navigation")];

  const part = (file: string, ...changes: Changes[]): Variant => ({
    template: templateOf(file),
    output: outputOf(file),
    ...merge(changes),
  });
  function collection(noun: string): Variant {
    const name = `${key.name}Sorted${noun}`;
    const own = words({
      [`TemplateSorted${noun}`]: name,
      [`TemplateSorted${noun}Iterator`]: `${name}Iterator`,
      HashTwin: key.name + noun,
      KEY_DOMAIN: key.domain,
    });
    return {
      ...publicClass(name, "sorted"),
      template: `sorted/${noun.toLowerCase()}.template`,
      ...merge([own, type, array, tree, cursor, navigation]),
    };
  }

  return [
    part("branches", words(branches.identifiers), type, column, search),
    part("nodes", words(nodes.identifiers), type, column, search, branches),
    part("navigation", nearest, nodes),
    part("cursor", words(cursor.identifiers), type, nearest, nodes, navigation),
    part("tree", words(tree.identifiers), type, array, search, nearest, nodes, navigation, cursor),
    collection("Set"),
    collection("Map"),
  ];
}

export const variants: Variant[] = VALUE_KINDS.flatMap(family);
