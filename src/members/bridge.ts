// For the trees and the caches, until they implement `Backing` themselves.
import { copyState } from "../base/storage.js";

// biome-ignore lint/suspicious/noExplicitAny: each part of a tree is to declare its own
export type State = Record<string, any>;

export const TABLE: unique symbol = /* @__PURE__ */ Symbol("table");

export interface AnyTable {
  state(): object;
  restore(state: object): void;
}

export function copyTable(source: AnyTable, target: AnyTable): void {
  target.restore(copyState(source.state()));
}

interface Tree extends AnyTable {
  readonly size: number;
  indexOf(key: unknown): number;
  insert(key: unknown): number;
  remove(key: unknown): boolean;
  cursor(): { next(): number };
  keyAt(entry: number): unknown;
}

export function asSetBacking(tree: Tree): never {
  return {
    tree,
    get size() {
      return tree.size;
    },
    has: (key: unknown) => tree.indexOf(key) >= 0,
    insert: (key: unknown) => tree.insert(key),
    remove: (key: unknown) => tree.remove(key),
    copyFrom: (source: { tree: Tree }) => copyTable(source.tree, tree),
    someKey(test: (key: unknown) => unknown) {
      const cursor = tree.cursor();
      for (let entry = cursor.next(); entry >= 0; entry = cursor.next()) {
        if (test(tree.keyAt(entry))) return true;
      }
      return false;
    },
  } as never;
}
