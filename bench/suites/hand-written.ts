// Our unordered map beside one written by hand. They take turns in one process, so both wait on
// memory alike, and the ratios hold still when the host does not.
import { UnorderedInt32ToInt32Map as OurMap } from "unboxed/unordered";
import { HandWrittenMap } from "../hand-written.js";
import { randomInts } from "../keys.js";
import { shuffle } from "../random.js";
import type { Row, Scenario, Trial } from "../scenario.js";

export const title = "Beside a hand-written table";

/** Evenly spread on a log scale, and at loads from 0.43 to 0.78. */
const SIZES = [150_000, 350_000, 820_000, 1_400_000, 2_400_000];
const TURNS = 5;
const PEER = "hand-written";

interface Input {
  readonly keys: Int32Array;
  readonly values: Int32Array;
  /** The keys in another order. */
  readonly present: Int32Array;
  readonly absent: Int32Array;
  /** Ids in a narrow range, in no order. */
  readonly ids: Int32Array;
}

// Each table has loops of its own, so that every call site sees one class, as in a program.

function fillOurs(map: OurMap, keys: Int32Array): OurMap {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  return map;
}

function fillTheirs(map: HandWrittenMap, keys: Int32Array): HandWrittenMap {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  return map;
}

function sumOurs(map: OurMap, keys: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum = (sum + (map.get(keys[i]) ?? 1)) | 0;
  return sum;
}

function sumTheirs(map: HandWrittenMap, keys: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum = (sum + (map.get(keys[i]) ?? 1)) | 0;
  return sum;
}

function gatherTheirs(map: HandWrittenMap, keys: Int32Array, out: Int32Array): Int32Array {
  for (let i = 0; i < keys.length; i++) out[i] = map.get(keys[i]) ?? -1;
  return out;
}

type Work = () => number;

/** For each metric, our work and theirs. The two return the same number. */
function workOn({ keys, values, present, absent, ids }: Input): Record<string, [Work, Work]> {
  const { length } = keys;
  const ours = fillOurs(new OurMap(), keys);
  const theirs = fillTheirs(new HandWrittenMap(), keys);
  const ourIds = fillOurs(new OurMap(), ids);
  const theirIds = fillTheirs(new HandWrittenMap(), ids);
  const idsAgain = shuffle(ids.slice());
  const out = new Int32Array(length);
  const insertTheirs = () => fillTheirs(new HandWrittenMap(), keys).size;
  return {
    insert: [() => fillOurs(new OurMap(), keys).size, insertTheirs],
    reserved: [
      () => fillOurs(new OurMap(null, { expectedSize: length }), keys).size,
      () => fillTheirs(new HandWrittenMap(length), keys).size,
    ],
    hit: [() => sumOurs(ours, present), () => sumTheirs(theirs, present)],
    miss: [() => sumOurs(ours, absent), () => sumTheirs(theirs, absent)],
    ids: [() => sumOurs(ourIds, idsAgain), () => sumTheirs(theirIds, idsAgain)],
    setMany: [() => new OurMap().setMany(keys, values).size, insertTheirs],
    getMany: [
      () => ours.getMany(present, -1, out)[length - 1],
      () => gatherTheirs(theirs, present, out)[length - 1],
    ],
  };
}

function inputOf(size: number): Input {
  const all = randomInts(2 * size + 1).filter((key) => key !== 0);
  const keys = all.slice(0, size);
  const values = keys.map((_, i) => i);
  const ids = shuffle(values.map((i) => i + 1));
  return { keys, values, present: shuffle(keys.slice()), absent: all.slice(size, 2 * size), ids };
}

/** The median milliseconds of each side. The first turn warms up. */
function takeTurns(sides: readonly Work[]): number[] {
  const times = sides.map((): number[] => []);
  for (let turn = 0; turn <= TURNS; turn++) {
    const results = sides.map((work, side) => {
      const start = performance.now();
      const result = work();
      if (turn > 0) times[side].push(performance.now() - start);
      return result;
    });
    if (results[0] !== results[1]) throw new Error(`The tables disagree: ${results.join(", ")}`);
  }
  return times.map((each) => each.sort((a, b) => a - b)[TURNS >> 1]);
}

function measure(): Trial {
  const ours: Record<string, number> = {};
  const theirs: Record<string, number> = {};
  for (const size of SIZES) {
    for (const [name, sides] of Object.entries(workOn(inputOf(size)))) {
      const nanos = takeTurns(sides).map((millis) => (millis * 1e6) / size);
      [ours[`${name} ${size}`], theirs[`${name} ${size}`]] = nanos;
    }
  }
  return { metrics: ours, checksum: 0, peers: { [PEER]: theirs } };
}

function row(label: string, name: string, floor?: number, target?: number): Row {
  return { label, metrics: SIZES.map((size) => `${name} ${size}`), floor, target };
}

export const scenarios: Scenario[] = [
  {
    id: "hand-written/int32",
    unit: "ns/op",
    once: true,
    contenders: { unboxed: measure },
    rows: [
      row("insert, with growth", "insert", 0.8, 1),
      row("insert, into a reserved table", "reserved"),
      row("hit", "hit", 0.85, 1),
      row("miss", "miss", 1.5, 2.5),
      row("hit, ids in a narrow range", "ids"),
      row("setMany, against a loop", "setMany", 1, 1.5),
      row("getMany, against a loop", "getMany", 1.2, 2),
    ],
  },
];
