import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import * as unboxed from "unboxed";
import { unique } from "unboxed/columns";
import * as lists from "unboxed/lists";
import { load, save } from "unboxed/node";
import { describe, expect, onTestFinished, test } from "vitest";
import { failingAllocation } from "../support/internals.js";
import { compare, NUMBER_KINDS } from "../support/number-kinds.js";

const { Int32List, Float64List } = lists;

test("every list is tested", () => {
  expect(Object.keys(lists).sort()).toEqual(NUMBER_KINDS.map(({ name }) => `${name}List`).sort());
});

describe.each(NUMBER_KINDS)("$name lists", ({ name, of, any, edges, invalid, TypedArray }) => {
  const List = Reflect.get(lists, `${name}List`);
  const upTo = (length) => Array.from({ length }, (_, i) => of(i));

  /** Each takes the list, its model, a value and an index, and changes or asks both. */
  const steps = {
    push: (list, model, value) => expect(list.push(value)).toBe(model.push(value)),
    pop: (list, model) => expect(list.pop()).toBe(model.pop()),
    at: (list, model, _, index) => expect(list.at(index - 9.5)).toBe(model.at(index - 9.5)),
    set(list, model, value, index) {
      if (index >= model.length) return expect(() => list.set(index, value)).toThrow(RangeError);
      list.set(index, value);
      model[index] = value;
    },
    insert(list, model, value, index) {
      if (index > model.length) return expect(() => list.insert(index, value)).toThrow(RangeError);
      list.insert(index, value);
      model.splice(index, 0, value);
    },
    removeAt(list, model, _, index) {
      if (index >= model.length) expect(() => list.removeAt(index)).toThrow(RangeError);
      else expect(list.removeAt(index)).toBe(model.splice(index, 1)[0]);
    },
    appendItself(list, model) {
      if (model.length < 100) expect(list.pushMany(list)).toBe(model.push(...model));
    },
    appendOwnView(list, model, _, index) {
      list.pushMany(list.view().subarray(0, index));
      model.push(...model.slice(0, index));
    },
    find(list, model, value, index) {
      expect(list.indexOf(value, index - 9)).toBe(model.indexOf(value, index - 9));
      expect(list.includes(value)).toBe(model.includes(value));
    },
    sortAndSearch(list, model, value) {
      model.splice(0, Infinity, ...TypedArray.from(model).sort());
      const below = model.filter((each) => compare(each, value) < 0).length;
      expect(list.sort().binarySearch(value)).toBe(model.includes(value) ? below : -below - 1);
    },
    clear(list, model, _, index) {
      if (index > 4) return;
      list.clear();
      model.length = 0;
    },
    trim: (list) => list.trim(),
    reserve: (list, _model, _, index) => list.ensureCapacity(index * 3),
  };

  test("behave as an array does, with an iterator held open", () => {
    const step = fc.tuple(fc.constantFrom(...Object.keys(steps)), any, fc.nat(18));
    fc.assert(
      fc.property(fc.array(any), fc.array(step, { size: "medium" }), (model, script) => {
        const list = new List(model);
        const [ours, theirs] = [list[Symbol.iterator](), model.values()];
        for (const [action, value, index] of script) {
          steps[action](list, model, value, index);
          if (index % 3 === 0) expect(ours.next()).toEqual(theirs.next());
        }
        for (const copy of [list, list.clone(), List.fromBytes(list.toBytes())]) {
          expect([...copy]).toEqual(model);
        }
        expect(list.toArray()).toEqual(TypedArray.from(model));
      }),
      { numRuns: 40 },
    );
  });

  test("refuse what they cannot hold, and change nothing", () => {
    const list = new List(upTo(2));
    for (const outsider of invalid) {
      expect(() => list.push(outsider)).toThrow(/The value .* is not/);
      expect(() => list.set(0, outsider)).toThrow(/The value/);
      expect(() => list.insert(0, outsider)).toThrow(/The value/);
      expect(() => list.pushMany([of(5), outsider])).toThrow(/At index 1/);
      expect([list.indexOf(outsider), list.includes(outsider)]).toEqual([-1, false]);
      expect(list.binarySearch(outsider)).toBeLessThan(0);
    }
    for (const index of [-1, 0.5, Number.NaN, "0", undefined]) {
      expect(() => list.set(index, of(1))).toThrow("The index must be an integer from 0 to 1");
      expect(() => list.removeAt(index)).toThrow("The index");
      expect(() => list.insert(index, of(1))).toThrow("The index");
    }
    expect(() => list.push(of(1), of(2))).toThrow("pushMany");
    expect(() => list.sort(compare)).toThrow("comparator");
    expect(() => list.ensureCapacity(2 ** 31)).toThrow("limit of 2147483647");
    expect(() => new List(5)).toThrow("iterable");
    expect([...list]).toEqual(upTo(2));
  });

  test("refuse an argument that they would drop, but serve as callbacks", () => {
    const list = new List(upTo(3));
    const calls = [
      () => new List(upTo(3), (x) => -x),
      () => new List(upTo(3), 1, 2),
      () => list.pushMany(upTo(1), upTo(1)),
      () => list.pushMany(upTo(1), upTo(1), upTo(1)),
      () => list.pushMany(upTo(3), 1, 2),
      () => list.insert(0, of(1), of(2)),
      () => list.removeAt(0, 2),
      () => list.binarySearch(of(1), compare),
      () => list.binarySearch(of(1), 2, 3),
      () => list.toArray(1, 2),
      () => list.view(1),
    ];
    for (const call of calls) expect(call).toThrow(/^Unexpected argument/);
    expect([...list]).toEqual(upTo(3));
    expect(upTo(3).map(list.binarySearch, list)).toEqual([0, 1, 2]);
    [upTo(1), upTo(1)].forEach(list.pushMany, list);
    new Set([upTo(2)]).forEach(list.pushMany, list);
    [4, 3, 0].forEach(list.removeAt, list);
    expect([list.removeAt(0, 1), ...list]).toEqual([1, 2, 0, 1].map(of));
  });

  test("advise no map for a value of another type", () => {
    for (const write of [
      () => new List(["1"]),
      () => new List().push("1"),
      () => new List().insert(0, {}),
    ]) {
      expect(write).toThrow(/use a plain array$/);
    }
  });

  test("are not read as arrays of zeros", () => {
    const list = new List([of(7)]);
    expect(() => new TypedArray(1).set(list)).toThrow("view()");
    expect(() => Buffer.from(list)).toThrow("view()");
    expect(() => Reflect.set(list, 0, of(1))).toThrow("set(i, value)");
    expect([new List()[0], List.prototype[0], Buffer.from(new List()).length]).toEqual([
      undefined,
      undefined,
      0,
    ]);
    expect(new TypedArray(list)).toEqual(list.view());
  });

  test("are alone affected when their memory is transferred", () => {
    const [empty, full] = [new List(), new List(upTo(3))];
    for (const { buffer } of [empty.view(), full.view()])
      structuredClone(buffer, { transfer: [buffer] });
    expect([new List().view().length, new List(upTo(2)).length, empty.push(of(1))]).toEqual([
      0, 2, 1,
    ]);
    expect(() => full.push(of(1))).toThrow(TypeError);
    expect(() => full.toBytes()).toThrow(TypeError);
    full.clear();
    full.push(of(5));
    expect([...full]).toEqual([of(5)]);
  });

  test("lose nothing when memory runs out", () => {
    const list = new List(upTo(8));
    const writes = [
      () => list.push(of(1)),
      () => list.insert(0, of(1)),
      () => list.pushMany(list),
      () => list.ensureCapacity(9),
    ];
    for (const write of writes) expect(failingAllocation(0, write)).toBeInstanceOf(RangeError);
    expect([...list]).toEqual(upTo(8));
  });

  test("give a view of their own memory alone, which survives `clear`", () => {
    const list = new List(upTo(3));
    const view = list.view();
    view[0] = of(9);
    list.toArray()[1] = of(9);
    expect([...list]).toEqual([9, 1, 2].map(of));
    expect([view.byteOffset, view.buffer.byteLength]).toEqual([0, list.byteLength]);
    list.clear();
    list.push(of(7));
    expect(view[0]).toBe(of(7));
    list.trim();
    expect(list.byteLength).toBe(TypedArray.BYTES_PER_ELEMENT);
  });

  test("serve as columns and as bulk input", () => {
    const list = new List([2, 1, 2].map(of));
    expect(unique(list)).toEqual(TypedArray.from([2, 1].map(of)));
    expect(new (Reflect.get(unboxed, `${name}Set`))().addMany(list)).toBe(2);
  });

  test("read and write the bytes of the first release that had them", () => {
    const saved = readFileSync(`test/fixtures/lists/${name}List.bin`);
    expect([...List.fromBytes(saved)]).toEqual(edges);
    expect(Buffer.from(new List(edges).toBytes())).toEqual(saved);
    expect(() => Reflect.get(unboxed, `${name}Set`).fromBytes(saved)).toThrow(
      `${name}List, not ${name}Set`,
    );
  });
});

test("forEach leaves out what is appended or removed meanwhile", () => {
  const visits = (list, change) => {
    const seen = [];
    list.forEach((value, index, self) => void seen.push([value, index, change(self)]));
    return seen;
  };
  for (const change of [(list) => list.push(0), (list) => list.pop()]) {
    expect(visits(new Int32List([5, 6, 7]), change)).toEqual(visits([5, 6, 7], change));
  }
});

test("a list prints, compares and serializes by its elements", () => {
  const list = new Float64List([1.5, 2]);
  expect(inspect(list)).toBe("Float64List(2) [ 1.5, 2 ]");
  expect(JSON.stringify({ list })).toBe('{"list":[1.5,2]}');
  expect(list).toEqual(new Float64List([1.5, 2]));
  expect(list).not.toEqual(new Float64List([2, 1.5]));
});

test("a list of several blocks saves and loads, unless it changes meanwhile", async () => {
  const folder = mkdtempSync(join(tmpdir(), "unboxed-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "list");
  const list = new Int32List(new Int32Array(300_000).map((_, i) => -i));
  await save(path, list);
  expect(Buffer.compare((await load(path, Int32List)).toBytes(), list.toBytes())).toBe(0);
  for (const change of [() => list.push(1), () => list.set(0, 1), () => list.push(list.pop())]) {
    const saving = save(path, list);
    change();
    await expect(saving).rejects.toThrow("changed while");
  }
});
