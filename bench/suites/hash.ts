// Each function beside the fastest pure JavaScript package found for it, or for xxHash64, which is
// WebAssembly, beside xxhash-wasm. Every contender hashes the same printable ASCII, since some peers
// take only strings, and they are handed it ready-made.
import { nanosPerOperation } from "../measure.js";
import { distinctInts } from "../random.js";
import type { Row, Scenario, Trial } from "../scenario.js";

export const title = "Hash functions";

/** Hashes one input. Its result is kept, and is reduced to 32 bits off the clock. */
interface Contender<Input, Result> {
  readonly prepare?: (bytes: Uint8Array) => Input;
  readonly hash: (input: Input) => Result;
  readonly lowWord?: (result: Result) => number;
}

const SIZES = { "16B": { length: 16, count: 4096 }, "1MiB": { length: 2 ** 20, count: 2 } };
type Size = keyof typeof SIZES;

function makeInputs(size: Size): Uint8Array[] {
  const { length, count } = SIZES[size];
  const next = distinctInts(1);
  return Array.from({ length: count }, () => new Uint8Array(length).map(() => 48 + (next() & 63)));
}

function measure<Input = Uint8Array, Result = number>(
  sizes: readonly Size[],
  { prepare, hash, lowWord = Number }: Contender<Input, Result>,
): Trial {
  const metrics: Record<string, number> = {};
  let checksum = 0;
  for (const size of sizes) {
    const inputs = makeInputs(size).map((bytes) => prepare?.(bytes) ?? (bytes as Input));
    const results = new Array<Result>(inputs.length);
    metrics[size] = nanosPerOperation(inputs.length, () => {
      for (let i = 0; i < inputs.length; i++) results[i] = hash(inputs[i]);
    });
    for (const result of results) checksum = (Math.imul(checksum, 31) + lowWord(result)) | 0;
  }
  return { metrics, checksum };
}

const FUNCTIONS = [
  "murmur3_32",
  "xxHash32",
  "xxHash64",
  "murmur3_128",
  "sipHash24",
  "farmHashFingerprint64",
  "jenkinsOneAtATime",
  "jenkinsLookup2",
] as const;
type Name = (typeof FUNCTIONS)[number];
type Runner = (sizes: readonly Size[]) => Promise<Trial>;

async function measureOurs(name: Name, sizes: readonly Size[]): Promise<Trial> {
  const library = await import("unboxed/hash");
  // The functions share code, which must have seen all of them, as it may in a real program.
  const bytes = new Uint8Array(24);
  for (const other of FUNCTIONS.map((each) => library[each]())) {
    for (let i = 0; i < 500; i++) other.hashBytes(bytes, 0, i % 25).asInt();
  }
  const hashFunction = library[name]();
  if (hashFunction.bits === 32) {
    return measure(sizes, { hash: (input) => hashFunction.hashBytes(input).asInt() });
  }
  return measure(sizes, {
    hash: (input) => hashFunction.hashBytes(input),
    lowWord: (code) => code.asInt(),
  });
}

const asText = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");

const jenkinsPeer = (name: "oaat" | "lookup2"): Record<string, Runner> => ({
  async "hash-jenkins"(sizes) {
    const hash = (await import("hash-jenkins")).default[name];
    return measure(sizes, { prepare: asText, hash: (text) => hash(text) | 0 });
  },
});

// `| 0` spares a peer the cost of storing an unsigned result.
const PEERS: Record<Name, Record<string, Runner>> = {
  murmur3_32: {
    async murmurhash(sizes) {
      const { v3 } = (await import("murmurhash")).default;
      return measure(sizes, { hash: (bytes) => v3(bytes, 0) | 0 });
    },
    async imurmurhash(sizes) {
      const state = new (await import("imurmurhash")).default();
      return measure(sizes, {
        prepare: asText,
        hash: (text) => state.reset(0).hash(text).result() | 0,
      });
    },
  },
  xxHash32: {
    async "js-xxhash"(sizes) {
      const { xxHash32 } = await import("js-xxhash");
      return measure(sizes, { hash: (bytes) => xxHash32(bytes, 0) | 0 });
    },
  },
  xxHash64: {
    async "xxhash-wasm"(sizes) {
      const { h64Raw } = await (await import("xxhash-wasm")).default();
      return measure(sizes, {
        hash: (bytes) => h64Raw(bytes),
        lowWord: (hash) => Number(BigInt.asIntN(32, hash)),
      });
    },
  },
  murmur3_128: {
    async "murmur-hash"(sizes) {
      const { hash128x64 } = await import("murmur-hash");
      return measure(sizes, {
        hash: (bytes) => hash128x64(bytes),
        lowWord: (hex) => Number.parseInt(hex.slice(8, 16), 16),
      });
    },
  },
  sipHash24: {
    // The package prefers WebAssembly; this is its JavaScript.
    async siphash24(sizes) {
      const { default: hashInto } = await import("siphash24/fallback.js");
      const key = Uint8Array.from({ length: 16 }, (_, i) => i);
      const out = Buffer.alloc(8);
      return measure(sizes, {
        hash(bytes) {
          hashInto(out, bytes, key);
          return out.readInt32LE();
        },
      });
    },
  },
  farmHashFingerprint64: {
    async farmhashjs(sizes) {
      const { fingerprint64BigInt } = await import("farmhashjs");
      return measure(sizes, {
        prepare: asText,
        hash: fingerprint64BigInt,
        lowWord: (hash) => Number(BigInt.asIntN(32, hash)),
      });
    },
  },
  jenkinsOneAtATime: jenkinsPeer("oaat"),
  jenkinsLookup2: jenkinsPeer("lookup2"),
};

function scenario(id: string, name: Name, sizes: Size[], goals?: Partial<Row>): Scenario {
  const peers = Object.entries(PEERS[name]).map(([peer, run]) => [peer, () => run(sizes)]);
  return {
    id: `hash/${id}`,
    unit: "ns/hash",
    contenders: { unboxed: () => measureOurs(name, sizes), ...Object.fromEntries(peers) },
    rows: sizes.map((size) => ({
      label: `${name}, ${size === "16B" ? "16 bytes" : "1 MiB"}`,
      metrics: [size],
      ...goals,
    })),
  };
}

const GOALS: Partial<Record<Name, Record<Size, Partial<Row>>>> = {
  murmur3_32: { "16B": { floor: 1, target: 1.2 }, "1MiB": { floor: 1, target: 1.2 } },
  xxHash32: { "16B": { floor: 1, target: 1.2 }, "1MiB": { floor: 1, target: 1.2 } },
  xxHash64: { "16B": { floor: 0.7, target: 1.5 }, "1MiB": { floor: 0.2, target: 0.8 } },
};

export const scenarios: Scenario[] = FUNCTIONS.flatMap((name) => {
  const goals = GOALS[name];
  if (!goals) return [scenario(name, name, ["16B", "1MiB"])];
  return [
    { ...scenario(`${name}/16B`, name, ["16B"], goals["16B"]), quick: true },
    scenario(`${name}/1MiB`, name, ["1MiB"], goals["1MiB"]),
  ];
});
