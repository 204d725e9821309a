import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { Int32ToFloat64Map } from "unboxed";
import { load, save } from "unboxed/node";
import { Int32PriorityQueue } from "unboxed/sorted";
import { expect, onTestFinished, test } from "vitest";
import { checkInvariants, failingAllocation, tableOf } from "../support/internals.js";
import { assemble } from "../support/saved.js";
import { scattered } from "./support.js";

function checkHeap(queue) {
  checkInvariants(queue);
  const { values: heap, size } = tableOf(queue);
  assert.equal(heap.size, size);
  const [entries, weights, places] = [heap.entries.array, heap.weights.array, heap.places.array];
  for (let place = 0; place < size; place++) {
    assert(places[entries[place]] === place, "places are the inverse of entries");
    assert(
      place === 0 || weights[(place - 1) >> 2] <= weights[place],
      "no child is before its parent",
    );
  }
  for (let i = 0; size > 0 && i < 3; i++) assert.equal(weights[size + i], Infinity);
}

function filled(count) {
  const queue = new Int32PriorityQueue();
  for (const [item, priority] of scattered(count).entries()) queue.set(item, priority);
  return queue;
}

test.each(["min", "max"])("a %s queue behaves as its model does", (order) => {
  const item = fc.oneof(fc.nat(60), fc.nat(60), fc.integer());
  const priority = fc.oneof(
    fc.nat(9),
    fc.double({ noNaN: true }),
    fc.constantFrom(Infinity, -Infinity, -0),
  );
  const action = fc.constantFrom(..."set set set set pop pop delete advance other".split(" "));
  function play(script) {
    let queue = new Int32PriorityQueue({ order });
    const model = new Map();
    let iterators: Iterator<unknown>[] | undefined;
    const replace = (copy) => {
      queue.clear();
      [queue, iterators] = [copy, undefined];
    };
    const others = [
      () => queue.trim(),
      () => queue.ensureCapacity(100),
      () => replace(queue.clone()),
      () => replace(Int32PriorityQueue.fromBytes(queue.toBytes(), { order })),
      () => [queue.clear(), model.clear()],
    ];
    const steps = {
      set: (item, priority) => [queue.set(item, priority), model.set(item, priority)],
      pop() {
        const [first, priority] = [queue.peek(), queue.peekPriority()];
        assert(model.size === 0 || priority === Math[order](...model.values()));
        assert.deepEqual([queue.pop(), model.get(first)], [first, priority]);
        model.delete(first);
      },
      delete: (item) => assert.equal(queue.delete(item), model.delete(item)),
      advance: () => assert.deepEqual(iterators[0].next(), iterators[1].next()),
      other: (item) => others[Math.abs(item) % others.length](),
    };
    for (const [action, item, priority] of script) {
      if (action === "advance") iterators ??= [queue[Symbol.iterator](), model.entries()];
      steps[action](item, priority);
      checkHeap(queue);
      assert.deepEqual(
        [queue.has(item), queue.get(item), queue.size],
        [model.has(item), model.get(item), model.size],
      );
    }
    assert.deepEqual([...queue], [...model]);
    while (model.size > 0) steps.pop();
  }
  const script = fc.array(fc.tuple(action, item, priority), { minLength: 100, maxLength: 200 });
  fc.assert(fc.property(script, play), { numRuns: 30 });
});

test("a long queue drains in order, and gives its memory back", () => {
  const queue = filled(20_000);
  const { byteLength } = queue;
  for (let priority = 0; priority < 19_990; priority++) {
    assert.equal(queue.peekPriority(), priority);
    assert.equal((queue.pop() * 7919) % 20_000, priority);
  }
  checkHeap(queue);
  expect(queue.byteLength).toBeLessThan(byteLength / 20);
});

test("bad input is refused, and changes nothing", () => {
  const queue = new Int32PriorityQueue().set(1, 1);
  expect(() => queue.set(2, NaN)).toThrow(RangeError);
  for (const priority of ["1", 1n, undefined])
    expect(() => queue.set(1, priority)).toThrow(TypeError);
  for (const item of [1.5, "1", 1n]) {
    expect(() => queue.set(item, 1)).toThrow(/The item .* int32/);
    expect([queue.has(item), queue.get(item), queue.delete(item)]).toEqual([
      false,
      undefined,
      false,
    ]);
  }
  expect([...queue]).toEqual([[1, 1]]);
  expect(() => new Int32PriorityQueue({ order: "desc" })).toThrow('"min" or "max"');
  expect(() => new Int32PriorityQueue([[1, 1]])).toThrow("starts empty");
});

test("nothing is lost wherever memory runs out", () => {
  for (const write of [(queue) => queue.set(-1, -1), (queue) => queue.pop()]) {
    for (let nth = 0; ; nth++) {
      const queue = filled(4096);
      const before = [...queue];
      if (!failingAllocation(nth, () => write(queue))) break;
      checkHeap(queue);
      assert.deepEqual([...queue], before);
    }
  }
});

test("a queue prints and compares by its contents", () => {
  expect(inspect(filled(2))).toBe("Int32PriorityQueue(2) { 0 => 0, 1 => 1 }");
  expect(filled(2)).toEqual(filled(2));
  expect(filled(2)).not.toEqual(filled(2).set(0, 5));
});

test("a queue shares its saved format with Int32ToFloat64Map", async () => {
  const map = new Int32ToFloat64Map(filled(5));
  expect(filled(5).toBytes()).toEqual(map.toBytes());
  expect(() => Int32PriorityQueue.fromBytes(map.set(9, NaN).toBytes())).toThrow("entry 5 has NaN");
  const twice = assemble({ keyKind: 1, valueKind: 3, count: 2, blocks: [Buffer.alloc(24)] });
  expect(() => Int32PriorityQueue.fromBytes(twice)).toThrow("entry 1 repeats");

  const folder = mkdtempSync(join(tmpdir(), "unboxed-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, queue] = [join(folder, "queue"), filled(5)];
  await save(path, queue);
  expect((await load(path, Int32PriorityQueue, { order: "max" })).peekPriority()).toBe(4);
  const saving = save(path, queue);
  queue.pop();
  await expect(saving).rejects.toThrow("changed while");
});
