// What docs/switching.md says of each library, with its recipe. Run by `node --test`.
import assert from "node:assert/strict";
import { Console } from "node:console";
import { Writable } from "node:stream";
import { describe, test } from "node:test";
import { inspect } from "node:util";
import { dequal } from "dequal";
import { castDraft, enableMapSet, produce } from "immer";
import _ from "lodash";
import {
  autorun,
  isObservableMap,
  isObservableSet,
  observable,
  observableRef,
  runInAction,
} from "mobx";
import pino from "pino";
import { SuperJSON } from "superjson";
import {
  BytesMap,
  Int32Set,
  Int32ToInt32Map,
  StringLruCache,
  StringMap,
  StringToInt32Map,
} from "unboxed";
import {
  computed,
  isReactive,
  reactive,
  readonly,
  shallowRef,
  triggerRef,
  watchSyncEffect,
} from "vue";
import { z } from "zod";
import { subjects } from "./subjects.cjs";

const counts = () => new StringToInt32Map([["a", 1]]);

for (const { name, family, isSetOrMap, holdsObjects, key, put, of } of subjects) {
  describe(name, () => {
    test("lodash clones it", () => {
      for (const clone of [_.clone, _.cloneDeep, (one) => _.cloneDeep({ one }).one]) {
        const original = of(1, 2);
        const copy = clone(original);
        assert.deepEqual(copy, of(1, 2));
        assert.deepEqual([put(copy, 3), original], [of(1, 2, 3), of(1, 2)]);
        if (family === "LruCache") assert.deepEqual([...copy, copy.max], [...of(1, 2, 3), 4]);
        if (holdsObjects && clone !== _.clone)
          assert.notEqual(copy.get(key(1)), original.get(key(1)));
      }
    });

    test("lodash and dequal compare its contents", () => {
      for (const isEqual of [_.isEqual, dequal]) {
        assert.deepEqual([isEqual(of(1, 2), of(1, 2)), isEqual(of(1, 2), of(1, 3))], [true, false]);
      }
    });

    test("it prints its entries, and so do the iterators of a set or map", () => {
      assert.match(inspect(of(1, 33)), new RegExp(`^${name}\\(2\\) .*33`, "s"));
      if (isSetOrMap) assert.match(inspect(of(1, 33).keys()), /Iterator\] .*33/s);
    });

    test("Vue holds it, and observes a set or map", () => {
      const { one } = reactive({ one: of(1) });
      const items = computed(() => [...one]);
      assert.equal(items.value.length, 1);
      put(one, 2).trim();
      assert.equal(isReactive(one), isSetOrMap);
      assert.deepEqual([items.value.length, one.byteLength > 0], [isSetOrMap ? 2 : 1, true]);
      if (isSetOrMap) assert.deepEqual([one.clone(), one.keysArray().length], [of(1, 2), 2]);
    });

    test("MobX copies a set or map into its own kind, and holds any other as it is", () => {
      const original = of(1, 2);
      const { one } = observable({ one: original });
      assert.equal(isObservableMap(one) || isObservableSet(one), isSetOrMap);
      assert.deepEqual([...one].length, 2);
    });
  });
}

test("lodash gives each nested cache its own options, and follows cycles", () => {
  const [outer, inner] = [new StringLruCache({ max: 5 }), new StringLruCache({ max: 9 })];
  const copy = _.cloneDeep(outer.set("inner", inner.set("outer", outer)));
  assert.deepEqual([copy.max, copy.get("inner").max], [5, 9]);
  assert.equal(copy.get("inner").get("outer"), copy);
  const map = new StringMap();
  const mapCopy = _.cloneDeep(map.set("self", map));
  assert.equal(mapCopy.get("self"), mapCopy);
});

test("Vue sees the writes of the methods that a Map lacks, and only where they land", () => {
  const map = reactive(counts());
  const seen = [];
  watchSyncEffect(() => seen.push(map.get("b")));
  const total = computed(() => _.sum(map.valuesArray()));
  const steps = [
    [() => map.addTo("a", 2), 3, 3],
    [() => map.getOrInsert("b", 10), 10, 13],
    [() => map.getOrInsertComputed("b", assert.fail), 10, 13],
    [() => map.addToMany(["a", "b"], 1) === map, true, 15],
    [() => map.addToUtf8(Uint8Array.of(98), 0, 1, 1), 12, 16],
    [() => map.deleteMany(["a", "b"]), 2, 0],
  ];
  for (const [step, result, sum] of steps) assert.deepEqual([step(), total.value], [result, sum]);
  assert.deepEqual(seen, [undefined, 10, 11, 12, undefined]);

  const set = reactive(new Int32Set([1]));
  const common = computed(() => [...set.intersection(new Set([2]))]);
  assert.deepEqual([common.value, set.addMany([2]), common.value], [[], 1, [2]]);
});

test("Vue's readonly holds for those methods too", ({ mock }) => {
  mock.method(console, "warn", () => {});
  const map = counts();
  readonly(reactive(map)).setMany(["b"], [2]).addTo("a", 1);
  assert.deepEqual(map, counts());
});

test("Vue observes a cache through triggerRef", () => {
  const cache = shallowRef(new StringLruCache({ max: 2 }));
  const size = computed(() => cache.value.size);
  assert.equal(size.value, 0);
  cache.value.set("a", 1);
  triggerRef(cache);
  assert.equal(size.value, 1);
});

test("MobX keeps a map by reference if asked, and then sees only a clone take its place", () => {
  const store = observable({ map: counts() }, { map: observableRef });
  const seen = [];
  autorun(() => seen.push(store.map.size));
  runInAction(() => store.map.set("b", 2));
  runInAction(() => Object.assign(store, { map: store.map.clone().set("c", 3) }));
  assert.deepEqual([seen, isObservableMap(store.map)], [[1, 3], false]);
});

test("immer changes the old state, unless the map is cloned first", () => {
  enableMapSet();
  const before = { map: counts() };
  assert.equal(
    produce(before, (draft) => void draft.map.set("b", 2)),
    before,
  );
  assert.equal(before.map.size, 2);
  const after = produce(before, (draft) => {
    draft.map = castDraft(draft.map.clone().set("c", 3));
  });
  assert.deepEqual([before.map.size, after.map.size], [2, 3]);
});

test("superjson drops the entries, unless the class is registered", () => {
  const superjson = new SuperJSON();
  const roundTrip = () => superjson.parse(superjson.stringify({ map: counts() })).map;
  assert.deepEqual(roundTrip(), { contents: {} });
  superjson.registerCustom(
    {
      isApplicable: (value) => value instanceof StringToInt32Map,
      serialize: (map) => [...map],
      deserialize: (entries) => new StringToInt32Map(entries),
    },
    "StringToInt32Map",
  );
  assert.deepEqual(roundTrip(), counts());
});

test("zod refuses it as a map or set, but takes its class or a copy", () => {
  const schema = z.map(z.string(), z.number());
  assert(!schema.safeParse(counts()).success);
  assert(!z.set(z.number()).safeParse(new Int32Set()).success);
  assert(z.instanceof(StringToInt32Map).safeParse(counts()).success);
  assert(schema.safeParse(new Map(counts())).success);
});

test("pino logs a table without reading it, in a cycle too", () => {
  class Unread extends Int32ToInt32Map {
    [Symbol.iterator]() {
      assert.fail("It was read");
    }
  }
  const lines = [];
  const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  const state = { map: new Unread([[1, 2]]) };
  logger.info({ state });
  logger.info({ state: Object.assign(state, { state }) });
  assert.deepEqual(_.map(lines, "state.map"), [{ contents: {} }, { contents: {} }]);
});

test("pino reads `contents` if it is given the map alone", ({ mock }) => {
  const map = counts();
  const read = mock.method(map, "contents", { getter: true });
  pino({}, { write() {} }).info(map);
  assert.notEqual(read.mock.callCount(), 0);
});

test("JSON gives the entries to a replacer", () => {
  const replacer = (_key, value) => (value instanceof Map ? [...value] : value);
  assert.equal(JSON.stringify(counts(), replacer), '{"contents":[["a",1]]}');
});

test("Vue tracks a byte key by identity", () => {
  const [map, key] = [reactive(new BytesMap()), Uint8Array.of(1)];
  const value = computed(() => map.get(key));
  const after = (written, to) => map.set(written, to) && value.value;
  assert.deepEqual([after(key, 1), after(key, 2), after(key.slice(), 3)], [1, 2, 2]);
});

test("console.table shows the entries only of a copy", () => {
  function table(value) {
    let text = "";
    const write = (chunk, _encoding, done) => {
      text += chunk;
      done();
    };
    new Console(new Writable({ write })).table(value);
    return text;
  }
  assert.doesNotMatch(table(counts()), /'a'/);
  assert.match(table(new Map(counts())), /'a'/);
});

test("structuredClone gives a plain object, from which a map can be made", () => {
  const clone = structuredClone(counts());
  assert.deepEqual(clone, { contents: new Map([["a", 1]]) });
  assert.deepEqual(new StringToInt32Map(clone.contents), counts());
});
