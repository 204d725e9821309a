// Every option and method against the real lru-cache. fast-check is the scheduler: it decides when
// each load resolves, rejects or is aborted, when time passes, and when promises get to run.
import assert from "node:assert/strict";
import fc from "fast-check";
import { LRUCache } from "lru-cache";
import { expect, test, vi } from "vitest";
import { ALL_CACHES, idOf, runsFor, settled, useFakeTime } from "./support.js";

useFakeTime();

const some = (model) => fc.record(model, { requiredKeys: [], noNullPrototype: true });
const switches = (...names) => Object.fromEntries(names.map((name) => [name, fc.boolean()]));

const GET = switches("allowStale", "updateAgeOnGet", "noDeleteOnStaleGet");
const HAS = switches("updateAgeOnHas");
const SET = { ...switches("noDisposeOnSet", "noUpdateTTL"), ttl: fc.nat(12) };
const FAILURE = {
  ...switches("noDeleteOnFetchRejection", "allowStaleOnFetchRejection"),
  ...switches("allowStaleOnFetchAbort", "ignoreFetchAbort"),
  staleFetchTimeout: fc.constantFrom(0, 0, 4),
};
const ASSIGNABLE = { ...GET, ...HAS, ...SET, ...FAILURE };

/** Mostly few options, so that the short paths are met too. */
const fewOf = (model) =>
  fc
    .tuple(some(model), fc.oneof(fc.constant(99), fc.nat(3)), fc.nat(99))
    .map(([all, count, turn]) =>
      Object.entries(all).filter((_, i, { length }) => (i + turn) % length < count),
    )
    .map(Object.fromEntries);

const anySetUps = fc.record({
  bounds: fc.constantFrom(
    { max: 1 },
    { max: 3 },
    { max: 3, ttl: 6 },
    { max: 9, ttl: 6 },
    { maxSize: 8, ttl: 6 },
    { max: 4, maxSize: 9, maxEntrySize: 3, backgroundFetchSize: 2 },
    { max: 4, maxEntrySize: 3, backgroundFetchSize: 0 },
  ),
  options: fewOf(ASSIGNABLE),
  time: fc.constantFrom({}, {}, { ttlAutopurge: true, ttl: 6 }, { ttlResolution: 5 }),
  callbacks: fc.subarray(["dispose", "disposeAfter", "onInsert"]),
  fetches: fc.boolean(),
  ownsClock: fc.boolean(),
});

const ITERATORS = ["keys", "values", "entries", "rkeys", "rvalues", "rentries"];
const WALKS = [...ITERATORS, "forEach", "rforEach", "find", "purgeStale"];
const REFRESH = { ...GET, ...SET, ...switches("forceRefresh"), context: fc.nat(3) };

const step = (weight, names, options = {}) => ({
  weight,
  arbitrary: fc.record({
    name: fc.constantFrom(...names),
    k: fc.nat(4),
    n: fc.nat(7),
    options: fc.oneof(fc.constant(undefined), fewOf(options)),
    pauses: fc.constantFrom(true, true, true, false),
  }),
});
const anyPrograms = fc.array(
  fc.oneof(
    step(5, ["set"], SET),
    step(3, ["get"], GET),
    step(1, ["has"], HAS),
    step(1, ["peek"], switches("allowStale")),
    step(6, ["fetch", "fetch", "fetch", "forceFetch"], { ...REFRESH, ...FAILURE }),
    step(1, ["memo"], REFRESH),
    step(5, ["resolve", "resolve", "resolve", "resolveEmpty", "reject", "abort"]),
    step(3, ["wait"]),
    step(2, ["delete", "delete", "info", "getRemainingTTL", "pop", "clear", "reload"]),
    step(2, WALKS),
    step(1, ["assign"], ASSIGNABLE),
  ),
  { maxLength: 50, size: "max" },
);

// Two keys and little but loads, so that the options on failure meet each other.
const loadingSetUps = fc
  .tuple(anySetUps, fc.record(FAILURE), fc.boolean())
  .map(([setUp, options, allowStale]) => ({
    ...setUp,
    options: { ...options, allowStale },
    fetches: true,
  }));
const loadingPrograms = fc
  .array(
    fc.oneof(
      step(4, ["fetch"], switches("forceRefresh")),
      step(5, ["resolve", "resolve", "resolveEmpty", "reject", "abort", "abort"]),
      step(3, ["wait"]),
      step(2, ["set", "set", "delete", "clear", "get"]),
    ),
    { maxLength: 40, size: "max" },
  )
  .map((steps) => steps.map((each) => ({ ...each, k: each.k >> 2 })));

/** Drives one cache, and writes down in `log` all that can be seen of it, as ids. */
function driver(create, key, value, setUp) {
  const log = [];
  const loads = [];
  const controllers = [];
  const hasSizes = setUp.bounds.maxSize || setUp.bounds.maxEntrySize;
  const note = (name) => (v, k, reason) => void log.push([name, idOf(v), idOf(k), reason]);

  function fetchMethod(k, stale, { signal, options, context }) {
    const number = loads.length;
    log.push(["load", idOf(k), idOf(stale), context, signal.aborted]);
    signal.addEventListener("abort", () => log.push(["aborted", number, signal.reason.message]));
    const load = { options, signal };
    loads.push(load);
    return new Promise((resolve, reject) => Object.assign(load, { resolve, reject }));
  }

  function memoMethod(k, stale, { options, context }) {
    log.push(["memo", idOf(k), idOf(stale), context]);
    if (context === 1) options.ttl = 3;
    return value(idOf(k) + 1);
  }

  const cache = create({
    ...setUp.options,
    ...setUp.bounds,
    ...setUp.time,
    ...Object.fromEntries(setUp.callbacks.map((name) => [name, note(name)])),
    sizeCalculation: hasSizes && ((v) => 1 + (idOf(v) % 4)),
    fetchMethod: setUp.fetches ? fetchMethod : undefined,
    memoMethod,
  });
  const ids = (item) => (Array.isArray(item) ? item.map(idOf) : idOf(item));
  // The start of an entry that never expires means nothing.
  const plain = (entry) =>
    entry && { ...entry, value: idOf(entry.value), start: entry.ttl && entry.start };

  // A first `ttl` shows in our dumps at once, and in lru-cache's after the next `set`.
  const assign = ({ ttl, ...others }) =>
    void Object.assign(cache, others, cache.ttl && ttl && { ttl });
  const loadFor = (k) => loads.at(-1 - (k % 3));

  function run({ name, k, n, options }) {
    const load = loadFor(k);
    if (name === "set") return cache.set(key(k), value(n), options) === cache;
    if (["get", "peek", "memo"].includes(name)) return idOf(cache[name](key(k), options));
    if (["has", "delete", "getRemainingTTL"].includes(name)) return cache[name](key(k), options);
    if (name === "info") return plain(cache.info(key(k)));
    if (name === "pop") return idOf(cache.pop());
    if (name === "find") return idOf(cache.find((v) => idOf(v) >= n));
    if (ITERATORS.includes(name)) return Array.from(cache[name](), ids);
    if (/forEach/i.test(name)) return cache[name]((v, k) => note(name)(v, k));
    if (name === "reload") return cache.load(cache.dump().slice(n % 2));
    if (name === "assign") return assign(options ?? {});
    if (name === "resolve" && load && n === 0) load.options.ttl = 2;
    if (name === "resolve") return load?.resolve(value(n));
    if (name === "resolveEmpty") return load?.resolve(undefined);
    if (name === "reject") return load?.reject(new Error("rejected"));
    if (name === "abort") return controllers.at(-1 - (k % 3))?.abort(new Error("by the caller"));
    if (!/fetch/i.test(name)) return cache[name]?.();

    const number = controllers.push(new AbortController());
    if (n === 7) controllers.at(-1).abort(new Error("at once"));
    cache[name](key(k), { ...options, signal: controllers.at(-1).signal }).then(
      (v) => log.push(["resolved", number, idOf(v)]),
      (error) => log.push(["rejected", number, error.message]),
    );
    return undefined;
  }

  /** Calls of one callback keep their order, unless timers or promises chose it. */
  function seen(isOrdered) {
    const isSorted = (name) => !isOrdered || /^(aborted|re[sj])/.test(name);
    const rank = (line) => (isSorted(line[0]) ? line.join() : line[0]);
    const lines = log.splice(0).sort((a, b) => rank(a).localeCompare(rank(b)));
    const dumped = cache.dump().map(([k, entry]) => [idOf(k), plain(entry)]);
    return [lines, dumped, cache.size, cache.calculatedSize];
  }

  return { cache, run, seen, loadFor };
}

/** We differ on purpose: in lru-cache, such a load's value brings back a key that has gone. */
function avoidingComebacks(step, { cache, loadFor }) {
  const { options, signal } = loadFor(step.k) ?? {};
  const goesOn = options?.allowStaleOnFetchAbort || options?.staleFetchTimeout;
  if (step.name !== "resolve" || !options?.ignoreFetchAbort || !goesOn) return step;
  const { valList } = LRUCache.unsafeExposeInternals(cache);
  const hasEntry = valList.some((pending) => pending?.__abortController?.signal === signal);
  return { ...step, name: hasEntry ? "resolve" : "resolveEmpty", pauses: true };
}

test("the suite finds all the classes", () => {
  expect(ALL_CACHES.length).toBe(24);
});

async function compare({ name, Class, key, value }, setUps, programs, runs) {
  const perf = { now: () => performance.now() };
  const property = fc.asyncProperty(setUps, programs, async (setUp, steps) => {
    vi.clearAllTimers();
    // lru-cache takes a time of 0 for none.
    vi.advanceTimersByTime(1);
    const clock = setUp.ownsClock ? { now: perf.now } : {};
    const ours = driver((options) => new Class({ ...options, ...clock }), key, value, setUp);
    const create = (options) => new LRUCache({ ttlResolution: 0, perf, ...options });
    const theirs = driver(create, Number, Number, setUp);

    let isOrdered = true;
    for (const planned of steps) {
      const each = avoidingComebacks(planned, theirs);
      // An iteration reads our clock a little sooner, which a coarse clock would show.
      if (setUp.time.ttlResolution && WALKS.includes(each.name)) continue;
      // After `load`, lru-cache's timers wait for a whole `ttl`, not for what is left of it.
      if (setUp.time.ttlAutopurge && each.name === "reload") continue;
      assert.deepEqual(ours.run(each), theirs.run(each));
      if (each.name === "wait") {
        await settled();
        for (let i = 0; i < each.n; i++) await settled(vi.advanceTimersByTime(1));
      }
      isOrdered &&= each.name !== "wait" && each.pauses;
      if (!each.pauses) continue;
      await settled();
      assert.deepEqual(ours.seen(isOrdered), theirs.seen(isOrdered));
      isOrdered = true;
    }
  });
  await fc.assert(property, runsFor(name, runs));
}

test.each(ALL_CACHES)("$name does all that lru-cache does", async (subject) => {
  await compare(subject, anySetUps, anyPrograms, 20);
  await compare(subject, loadingSetUps, loadingPrograms, 20);
});
