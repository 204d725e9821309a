// Jobs on a text, each written once for `unboxed` and once for the built-ins.
import { Int32Map, Int32ToInt32Map, LongSet, StringToInt32Map } from "unboxed";
import { UnorderedLongSet } from "unboxed/unordered";

export type Result = Map<unknown, unknown> | Set<unknown>;

export interface Job {
  readonly title: string;
  /** Whether our class keeps no order, so that only its contents can be compared. */
  readonly isUnordered?: boolean;
  /** The text is UTF-8, with one space after each word. */
  unboxed(text: Buffer): Result;
  builtin(text: Buffer): Result;
}

const SPACE = 32;

const viewOf = (text: Buffer) => new DataView(text.buffer, text.byteOffset, text.length);

export const JOBS: readonly Job[] = [
  {
    title: "count words (string keys)",
    unboxed(text) {
      const counts = new StringToInt32Map();
      for (let start = 0, end = 0; end < text.length; end++) {
        if (text[end] !== SPACE) continue;
        counts.addToUtf8(text, start, end, 1);
        start = end + 1;
      }
      return counts;
    },
    builtin(text) {
      const counts = new Map<string, number>();
      for (let start = 0, end = 0; end < text.length; end++) {
        if (text[end] !== SPACE) continue;
        const word = text.toString("utf8", start, end);
        counts.set(word, (counts.get(word) ?? 0) + 1);
        start = end + 1;
      }
      return counts;
    },
  },
  {
    title: "count 4-byte runs (int32 keys)",
    unboxed(text) {
      const view = viewOf(text);
      const counts = new Int32ToInt32Map();
      for (let i = 0; i + 4 <= text.length; i++) counts.addTo(view.getInt32(i), 1);
      return counts;
    },
    builtin(text) {
      const view = viewOf(text);
      const counts = new Map<number, number>();
      for (let i = 0; i + 4 <= text.length; i++) {
        const run = view.getInt32(i);
        counts.set(run, (counts.get(run) ?? 0) + 1);
      }
      return counts;
    },
  },
  {
    title: "dedupe 8-byte runs (64-bit keys)",
    unboxed: (text) => addRuns(new LongSet(), text),
    builtin: (text) => addRuns(new Set(), text),
  },
  {
    title: "the same, with unboxed/unordered",
    isUnordered: true,
    unboxed: (text) => addRuns(new UnorderedLongSet(), text),
    builtin: (text) => addRuns(new Set(), text),
  },
  {
    title: "a trie of words (many tiny maps)",
    unboxed: (text) => buildTrie(() => new Int32Map(), text),
    builtin: (text) => buildTrie(() => new Map(), text),
  },
];

type Trie = Map<number, Trie>;

/** The trie takes only this much of the text, since one of a long text could fill the heap. */
const TRIE_BYTES = 2 ** 20;
/** And this much of a word, so that walking it cannot overflow the stack. */
const TRIE_DEPTH = 100;

/** A map for each distinct start of a word, from the next byte to the next map. Most hold one entry. */
function buildTrie(newNode: () => Trie, text: Buffer): Trie {
  const root = newNode();
  let node = root;
  for (let i = 0, depth = 0; i < Math.min(text.length, TRIE_BYTES); i++) {
    const byte = text[i];
    if (byte === SPACE) {
      node = root;
      depth = 0;
    } else if (depth++ < TRIE_DEPTH) {
      if (!node.has(byte)) node.set(byte, newNode());
      node = node.get(byte) as Trie;
    }
  }
  return root;
}

function addRuns(set: Set<bigint>, text: Buffer): Set<bigint> {
  const view = viewOf(text);
  for (let i = 0; i + 8 <= text.length; i++) set.add(view.getBigInt64(i));
  return set;
}
