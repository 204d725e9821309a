// What differs between the runs of a program: which classes it makes.
import { Int32Map, Int32Set, Int32ToInt32Map, LongSet, LongToInt32Map } from "unboxed";
import {
  UnorderedInt32Map,
  UnorderedInt32Set,
  UnorderedInt32ToInt32Map,
  UnorderedLongSet,
  UnorderedLongToInt32Map,
} from "unboxed/unordered";

export interface Constructors {
  readonly IntSet: new () => Set<number>;
  readonly IntMap: new <V>() => Map<number, V>;
  readonly IntCounts: new () => Map<number, number>;
  readonly IdSet: new () => Set<bigint>;
  readonly IdCounts: new () => Map<bigint, number>;
}

export const FAMILIES: Record<string, Constructors> = {
  "built-ins": { IntSet: Set, IntMap: Map, IntCounts: Map, IdSet: Set, IdCounts: Map },
  unboxed: {
    IntSet: Int32Set,
    IntMap: Int32Map,
    IntCounts: Int32ToInt32Map,
    IdSet: LongSet,
    IdCounts: LongToInt32Map,
  },
  "unboxed, unordered": {
    IntSet: UnorderedInt32Set,
    IntMap: UnorderedInt32Map,
    IntCounts: UnorderedInt32ToInt32Map,
    IdSet: UnorderedLongSet,
    IdCounts: UnorderedLongToInt32Map,
  },
};

export interface Program {
  readonly title: string;
  /** The names of its versions that change more than constructors. */
  readonly rewrites?: readonly string[];
  /** Makes the input, `scale` times the full size, and returns the part to measure, which gives the answer. */
  prepare(scale: number): (version: string) => string;
}

export const versionsOf = ({ rewrites = [] }: Program): string[] => [
  ...Object.keys(FAMILIES),
  ...rewrites,
];
