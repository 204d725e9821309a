// Learns a tokenizer: again and again, the commonest pair of neighbouring tokens becomes a new token.

export const NEWLINE = 10;

/** How often each pair of tokens occurs, and in which words. A word is known by where it starts. */
export interface PairIndex {
  /** How many pairs occur. */
  size(): number;
  /** Adds `change` to a pair's count. Unless `word` is -1, it also notes that the word has the pair. */
  tally(left: number, right: number, change: number, word: number): void;
  /** Of pairs that tie, the least. */
  commonest(): [left: number, right: number];
  /** Visits each word that was noted for a pair, once, and then forgets them. */
  takeWords(left: number, right: number, visit: (word: number) => void): void;
}

/** `text` has a newline after each word. */
export function learn(index: PairIndex, text: Uint8Array, merges: number): string {
  const tokens = Uint16Array.from(text);
  const spellings = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte));

  /** Adds `change` to the count of each pair in a word. Those with a token from `firstNew` on are noted. */
  function tally(word: number, change: number, firstNew: number): void {
    for (let at = word; tokens[at] !== NEWLINE && tokens[at + 1] !== NEWLINE; at++) {
      const isNew = Math.max(tokens[at], tokens[at + 1]) >= firstNew;
      index.tally(tokens[at], tokens[at + 1], change, isNew ? word : -1);
    }
  }

  function replace(word: number, left: number, right: number, token: number): void {
    let to = word;
    for (let at = word; tokens[at] !== NEWLINE; ) {
      const isPair = tokens[at] === left && tokens[at + 1] === right;
      tokens[to++] = isPair ? token : tokens[at];
      at += isPair ? 2 : 1;
    }
    tokens[to] = NEWLINE;
  }

  for (let word = 0; word < text.length; word = text.indexOf(NEWLINE, word) + 1) tally(word, 1, 0);
  for (let token = 256; token < 256 + merges; token++) {
    const [left, right] = index.commonest();
    spellings.push(spellings[left] + spellings[right]);
    index.takeWords(left, right, (word) => {
      tally(word, -1, token + 1);
      replace(word, left, right, token);
      tally(word, 1, token);
    });
  }
  return `${index.size()} pairs left; the last tokens are ${spellings.slice(-4).join(", ")}`;
}
