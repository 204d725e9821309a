import assert from "node:assert/strict";
import fc from "fast-check";
import * as sorted from "unboxed/sorted";
import { expect, test } from "vitest";
import { compare } from "../support/number-kinds.js";
import { checkTree, SUBJECTS } from "./support.js";

test("every sorted class is tested", () => {
  const names = [...SUBJECTS.map(({ name }) => name), "Int32PriorityQueue"];
  expect(Object.keys(sorted).sort()).toEqual(names.sort());
});

const FAR_BOUNDS = [NaN, Infinity, -Infinity, -0, 2 ** 31, 2 ** 63, 2n ** 53n + 1n, -(10n ** 400n)];

const isWithin = (key, from, to) =>
  (from === undefined || compare(key, from) >= 0) && (to === undefined || compare(key, to) < 0);

/** A built-in `Map`, sorted whenever it is asked for its order. */
class Model extends Map {
  get order() {
    return [...this.keys()].sort(compare);
  }

  /** The rule for iterators, word for word. */
  *range(from, to, reverse) {
    for (let last: unknown; ; yield last) {
      const order = reverse ? this.order.reverse() : this.order;
      const isAhead = (key) => last === undefined || compare(key, last) === (reverse ? -1 : 1);
      last = order.find((key) => isAhead(key) && isWithin(key, from, to));
      if (last === undefined) return;
    }
  }
}

test.each(SUBJECTS)("$name behaves as its model does", (subject) => {
  const { Class, of, edges, isMap, put, putMany, options } = subject;
  const near = fc.integer({ min: -300, max: 300 });
  const key = fc.oneof(near.map(of), near.map(of), fc.constantFrom(...edges));
  const bound = fc.oneof(
    key,
    near.map((n) => n / 2),
    near.map(BigInt),
    fc.constantFrom(...FAR_BOUNDS),
  );
  // A range refuses NaN where it cannot be a key.
  const isEnd = (each) => !Number.isNaN(each) || edges.includes(NaN);
  const end = fc.option(bound.filter(isEnd), { nil: undefined });
  /** Up to a few leaves of keys, which ascend, descend or jump about. */
  const run = fc
    .tuple(near, fc.nat(400), fc.constantFrom(1, -1, 3, 257), fc.array(key, { maxLength: 2 }))
    .map(([start, length, step, more]) => [
      ...Array.from({ length }, (_, i) => of(start + ((i * step) % 601))),
      ...more,
    ]);
  const actions =
    "put putMany delete deleteMany deleteRange ask open advance advance trim reserve clone reload";
  const step = fc.record({
    action: fc.constantFrom(...actions.split(" ")),
    run,
    bound,
    from: end,
    to: end,
    flag: fc.boolean(),
  });

  function play(script) {
    let ours = new Class();
    const model = new Model();
    let iterators = [];
    let serial = 0;
    const itemOf = (key) => (isMap && key !== undefined ? [key, model.get(key)] : key);
    function replace(copy) {
      ours.clear();
      [ours, iterators] = [copy, []];
    }
    const steps = {
      put({ run }) {
        for (const key of run) put(ours, key, model.set(key, ++serial).get(key));
      },
      putMany({ run }) {
        putMany(
          ours,
          run,
          run.map((key) => model.set(key, ++serial).get(key)),
        );
      },
      delete({ run }) {
        for (const key of run) assert.equal(ours.delete(key), model.delete(key));
      },
      deleteMany({ run }) {
        assert.equal(ours.deleteMany(run), run.filter((key) => model.delete(key)).length);
      },
      deleteRange({ from, to }) {
        const removed = model.order.filter((key) => isWithin(key, from, to) && model.delete(key));
        assert.equal(ours.deleteRange(from, to), removed.length);
      },
      ask({ run, from, to, flag: reverse }) {
        assert.deepEqual(
          [...ours.hasMany(run)],
          run.map((key) => +model.has(key)),
        );
        if (isMap)
          assert.deepEqual(
            ours.getMany(run, -1),
            run.map((key) => model.get(key) ?? -1),
          );
        const within = model.order.filter((key) => isWithin(key, from, to)).map(itemOf);
        assert.deepEqual(
          [...ours.range(from, to, { reverse })],
          reverse ? within.reverse() : within,
        );
      },
      open({ from, to, flag: reverse }) {
        iterators.push([ours.range(from, to, { reverse }), model.range(from, to, reverse)]);
      },
      advance() {},
      trim: () => ours.trim(),
      reserve: ({ run }) => ours.ensureCapacity(run.length * 2),
      clone: () => replace(ours.clone()),
      reload: () => replace(Class.fromBytes(ours.toBytes(options), options)),
    };
    for (const step of script) {
      if (iterators.length === 0) iterators.push([ours[Symbol.iterator](), model.range()]);
      steps[step.action](step);
      checkTree(ours);
      for (const [iterator, expected] of step.flag || step.action === "advance" ? iterators : []) {
        assert.deepEqual(iterator.next().value, itemOf(expected.next().value));
      }
      const { order } = model;
      assert.deepEqual([...ours], order.map(itemOf));
      assert.deepEqual([...ours.keysArray()], order);
      assert.deepEqual(
        [ours.size, ours.firstKey(), ours.lastKey()],
        [order.length, order[0], order.at(-1)],
      );
      for (const bound of [step.bound, step.from ?? 0, step.to ?? 0])
        checkAround(ours, order, bound);
    }
  }
  fc.assert(fc.property(fc.array(step, { minLength: 10, maxLength: 30 }), play), { numRuns: 25 });
});

function checkAround(ours, order, bound) {
  const below = order.filter((key) => compare(key, bound) < 0).length;
  const atMost = order.filter((key) => compare(key, bound) <= 0).length;
  assert.deepEqual(
    [ours.lowerKey(bound), ours.floorKey(bound), ours.ceilingKey(bound), ours.higherKey(bound)],
    [order[below - 1], order[atMost - 1], order[below], order[atMost]],
  );
  assert.deepEqual([ours.rank(bound), ours.keyAt(below)], [below, order[below]]);
}

// Nothing here iterates before the end, so no side effect of iterating can hide a fault.
test.each(SUBJECTS)("$name stays right through a long run that only looks keys up", (subject) => {
  const { Class, of, isMap, put, putMany } = subject;
  const STEPS = 3000;
  const draws = fc.sample(fc.noBias(fc.nat()), STEPS * 2);
  // Two collections are used in turn, since they share the state of a search.
  const pairs = [0, 1].map(() => ({ ours: new Class(), model: new Map(), front: 0 }));
  for (let step = 0; step < STEPS; step++) {
    const [choice, draw] = [draws[2 * step], draws[2 * step + 1]];
    const pair = pairs[choice & 1];
    const { ours, model } = pair;
    // Keys are in turn near a sliding window, in a narrow range, and far apart.
    const start = [pair.front - (draw % 400), draw % 200, draw >> 2][Math.floor(step / 500) % 3];
    const run = Array.from({ length: draw % 40 }, (_, i) => of(start + i * ((choice % 7) - 3)));
    const actions = [
      () => {
        for (const key of run) put(ours, key, model.set(key, step).get(key));
      },
      () => {
        for (const [i, key] of run.entries()) model.set(key, step + i);
        putMany(
          ours,
          run,
          run.map((_, i) => step + i),
        );
      },
      () => {
        for (const key of run) assert.equal(ours.delete(key), model.delete(key));
      },
      () => assert.equal(ours.deleteMany(run), run.filter((key) => model.delete(key)).length),
      () => {
        const within = run.map((_, i) => of(start + i)).filter((key) => model.delete(key));
        assert.equal(ours.deleteRange(start, start + run.length), within.length);
      },
      () => {
        for (const end = pair.front + 30; pair.front < end; pair.front++) {
          const [newest, oldest] = [of(pair.front), of(pair.front - 300)];
          put(ours, newest, model.set(newest, step).get(newest));
          assert.equal(ours.delete(oldest), model.delete(oldest));
        }
      },
    ];
    actions[(choice >> 1) % actions.length]();
    if (draw % 499 === 0) ours.trim();
    assert.equal(ours.size, model.size);
    for (const key of [...run, of(draw % 200), of(pair.front - (draw % 400))]) {
      assert.equal(ours.has(key), model.has(key));
      if (isMap) assert.equal(ours.get(key), model.get(key));
    }
  }
  for (const { ours, model } of pairs) {
    const order = [...model.keys()].sort(compare);
    assert.deepEqual([...ours], isMap ? order.map((key) => [key, model.get(key)]) : order);
  }
});
