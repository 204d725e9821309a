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
import { PADDING, ROOT } from "../../src/queue/heap.js";
import { scattered } from "../sorted/support.js";
import { failingAllocation, tableOf } from "../support/internals.js";
import { assemble } from "../support/saved.js";

function checkHeap(queue) {
  const { handles, weights, positions, table, size, end, capacity } = tableOf(queue);
  assert(size <= capacity);
  assert.equal(table ? table.size : positions.array.filter(Boolean).length, size);
  for (let position = ROOT; position < end; position++) {
    assert(positions.get(handles[position]) === position, "positions are the inverse of handles");
    assert(
      position === ROOT || weights[(position >> 2) + 2] <= weights[position],
      "no child is before its parent",
    );
  }
  assert(weights.subarray(end, end + PADDING).every((weight) => weight === Infinity));
}

/** With a `stride` of 1 the items are their own handles. A negative one needs a table. */
function filled(count, stride = 1) {
  const queue = new Int32PriorityQueue();
  for (const [i, priority] of scattered(count).entries()) queue.set(i * stride, priority);
  return queue;
}

test.each(["min", "max"])("a %s queue behaves as its model does", (order) => {
  const item = fc.oneof({ arbitrary: fc.nat(40), weight: 30 }, fc.nat(200), fc.integer());
  const priority = fc.oneof(
    fc.nat(9),
    fc.double({ noNaN: true }),
    fc.constantFrom(Infinity, -Infinity, -0),
  );
  const action = fc.constantFrom(..."set set set set pop pop delete advance other".split(" "));
  function play(script) {
    let queue = new Int32PriorityQueue({ order });
    const model = new Map();
    let [iterator, expected] = [queue[Symbol.iterator](), []];
    const replace = (copy) => {
      queue.clear();
      queue = copy;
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
      advance() {
        if (expected.length > 0) return assert.deepEqual(iterator.next().value, expected.shift());
        assert(iterator.next().done);
        [iterator, expected] = [queue[Symbol.iterator](), [...queue]];
      },
      other: (item) => others[Math.abs(item) % others.length](),
    };
    for (const [action, item, priority] of script) {
      steps[action](item, priority);
      checkHeap(queue);
      assert.deepEqual(
        [queue.has(item), queue.get(item), queue.size],
        [model.has(item), model.get(item), model.size],
      );
    }
    assert.deepEqual(new Map(queue), model);
    for (const [item] of queue) {
      assert.equal(queue.peek(), item);
      steps.pop();
    }
  }
  const script = fc.array(fc.tuple(action, item, priority), { minLength: 100, maxLength: 200 });
  fc.assert(fc.property(script, play), { numRuns: 30 });
});

test.each([1, 100, -7])(
  "a long queue of items %i apart drains in order, and gives its memory back",
  (stride) => {
    const queue = filled(20_000, stride);
    expect(tableOf(queue).table === undefined).toBe(stride > 0);
    const { byteLength } = queue;
    for (let priority = 0; priority < 19_990; priority++) {
      assert.equal(queue.peekPriority(), priority);
      assert.equal((Math.abs(queue.pop() / stride) * 7919) % 20_000, priority);
    }
    checkHeap(queue);
    expect(queue.byteLength).toBeLessThan(byteLength / 20);
  },
);

test("ids that rise for ever do not take ever more memory", () => {
  const queue = new Int32PriorityQueue();
  for (let id = 0; id < 10_000_000; id += 500) queue.set(id, id).delete(id - 1_000_000);
  checkHeap(queue);
  expect(queue.byteLength).toBeLessThan(200_000);
});

test("`trim` and `clear` give back the positions of sparse ids", () => {
  const [trimmed, cleared] = [filled(2000, 400), filled(2000, 400)];
  expect(trimmed.byteLength).toBeGreaterThan(4_000_000);
  trimmed.trim();
  cleared.clear();
  expect(trimmed.byteLength).toBeLessThan(100_000);
  expect(cleared.byteLength).toBeLessThan(100);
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

test("an order given in any other way is refused", () => {
  const greatest = (a, b) => b - a;
  const bytes = filled(2).toBytes();
  for (const args of [
    [greatest],
    [{ compare: greatest }],
    [undefined, { order: "max" }],
    [{}, greatest],
  ]) {
    expect(() => new Int32PriorityQueue(...args)).toThrow(TypeError);
    expect(() => new Int32PriorityQueue(...args)).toThrow('({ order: "max" })');
  }
  expect(() => Int32PriorityQueue.fromBytes(bytes, greatest)).toThrow("no comparator");
  expect(new Int32PriorityQueue({ order: "max", expectedSize: 9, seed: 1 }).order).toBe("max");
});

test("queues of opposite orders are unequal", () => {
  const [min, max] = ["min", "max"].map((order) => new Int32PriorityQueue({ order }).set(1, 1));
  expect(min).not.toEqual(max);
  assert.notDeepStrictEqual(min, max);
  assert.deepStrictEqual(max.clone(), max);
});

test("nothing is lost wherever memory runs out", () => {
  const writes = [(x) => x.set(-1, -1), (x) => x.set(5000, -1), (x) => x.pop(), (x) => x.trim()];
  for (const [write, stride] of writes.flatMap((write) => [
    [write, 1],
    [write, -7],
  ])) {
    for (let nth = 0; ; nth++) {
      const queue = filled(4096, stride);
      const before = queue.toBytes();
      if (!failingAllocation(nth, () => write(queue))) break;
      checkHeap(queue);
      assert.deepEqual(queue.toBytes(), before);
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
  expect(Int32ToFloat64Map.fromBytes(filled(5).toBytes())).toEqual(map);
  expect(Int32PriorityQueue.fromBytes(map.toBytes())).toEqual(filled(5));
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
