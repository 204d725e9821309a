import type * as Package from "minisearch";
import { digestOf, prose } from "./input.js";
import type { Port } from "./port.js";

const DOCUMENTS = 5000;
const [TITLE_WORDS, WORDS] = [5, 65];
const QUERIES = 200;

/** The edit that gives a class to the map which is made after `start`. */
const swap = (start: string, Class: string) =>
  [`${start}new Map()`, `${start}new ${Class}()`] as const;

export const minisearch: Port<typeof Package> = {
  title: "MiniSearch: index 5,000 texts, and search",
  file: "minisearch/dist/es/index.js",
  patch: {
    prelude: 'import { Int32Map, Int32ToInt32Map, StringMap } from "unboxed";',
    edits: [
      // The radix tree, and the terms that a fuzzy search finds in it.
      ...["tree = ", "node = ", "intermediate = ", "child = "].map((start) =>
        swap(start, "StringMap"),
      ),
      swap("maxDistance) => {\n    const results = ", "StringMap"),
      swap("suggestions = ", "StringMap"),
      // How often a term is in each document, and the documents' ids.
      swap("fieldIndex = ", "Int32ToInt32Map"),
      swap("_idToShortId = ", "Int32ToInt32Map"),
      // The rest are keyed by the number of a document or a field.
      swap("", "Int32Map"),
    ],
  },
  prepare({ default: MiniSearch }) {
    const words = prose(DOCUMENTS * WORDS);
    const textAt = (start: number, end: number) => words.slice(start, end).join(" ");
    const documents = Array.from({ length: DOCUMENTS }, (_, id) => ({
      id,
      title: textAt(id * WORDS, id * WORDS + TITLE_WORDS),
      text: textAt(id * WORDS + TITLE_WORDS, (id + 1) * WORDS),
    }));
    const queries = Array.from({ length: QUERIES }, (_, i) => textAt(i * 1000, i * 1000 + 2));
    const kinds = [{}, { prefix: true }, { fuzzy: 0.2 }, { combineWith: "AND" as const }];
    return () => {
      const index = new MiniSearch({ fields: ["title", "text"], storeFields: ["title"] });
      index.addAll(documents);
      const found = queries.map((query, i) => {
        const results = index.search(query, kinds[i % kinds.length]);
        return [results.length, results.slice(0, 10)];
      });
      return { kept: index, digest: () => digestOf([found, index]) };
    };
  },
};
