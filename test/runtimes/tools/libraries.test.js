// What docs/switching.md says of each library, with its recipe. Run by `node --test`.
import assert from "node:assert/strict";
import { Console } from "node:console";
import { Writable } from "node:stream";
import { describe, test } from "node:test";
import { inspect } from "node:util";
import { configureStore, createSlice } from "@reduxjs/toolkit";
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
  PackedMap,
  StringLruCache,
  StringMap,
  StringToInt32Map,
} from "unboxed";
import { int, struct } from "unboxed/serializers";
import {
  computed,
  isReactive,
  isReadonly,
  reactive,
  readonly,
  shallowReactive,
  shallowRef,
  triggerRef,
  watchSyncEffect,
} from "vue";
import { z } from "zod";
import { subjects } from "./subjects.cjs";

const counts = () => new StringToInt32Map([["a", 1]]);

/** The serializability check is off, as it must be for a built-in `Map` too. */
function storeOf(preloadedState, reducer = (state) => state) {
  const middleware = (defaults) => defaults({ serializableCheck: false });
  return configureStore({ reducer, preloadedState, middleware });
}

function testVueReads(of, key) {
  const bytes = (i) => (typeof key(i) === "string" ? Buffer.from(key(i)) : key(i));
  const reads = Object.entries({
    getOrDefault: (map) => map.getOrDefault(key(1), {}),
    getOrInsert: (map) => map.getOrInsert(key(1), {}),
    getOrInsertComputed: (map) => map.getOrInsertComputed(key(1), assert.fail),
    getMany: (map) => map.getMany([key(2), key(1)], {})[1],
    getUtf8: (map) => map.getUtf8(bytes(1)),
    getSlice: (map) => map.getSlice(bytes(1), 0, 2),
    valuesArray: (map) => map.valuesArray()[0],
    range: (map) => [...map.range()][0][1],
    clone: (map) => map.clone().get(key(1)),
    contents: (map) => [...map.contents.values()][0],
  }).filter(([method]) => method in of());

  test("Vue gives an object from every reading method as it does from `get`", () => {
    for (const wrap of [reactive, readonly, shallowReactive, (map) => readonly(reactive(map))]) {
      const map = wrap(of(1));
      for (const [method, read] of reads) assert.equal(read(map), map.get(key(1)), method);
    }
    assert(isReadonly(readonly(of(1)).valuesArray()[0]));
  });

  test("Vue sees a change inside an object that was read, saved or written as JSON", () => {
    const map = reactive(of(1));
    const values = struct({ i: int });
    const replacer = (_key, held) => (held instanceof Map ? [...held.values()] : held);
    const views = [
      ...reads.map(
        ([, read]) =>
          () =>
            read(map).i,
      ),
      () => of().constructor.fromBytes(map.toBytes({ values }), { values }).get(key(1)).i,
      () => JSON.parse(JSON.stringify(map, replacer)).contents[0].i,
    ].map((view) => computed(view));
    const seen = () => _.uniq(_.map(views, "value"));
    assert.deepEqual(seen(), [1]);
    map.get(key(1)).i = 5;
    assert.deepEqual(seen(), [5]);
  });

  test("Vue leaves a fallback, and the rest of `out`, as they are", () => {
    const raw = of(1);
    const [map, held] = [reactive(raw), raw.get(key(1))];
    assert.equal(map.getOrDefault(key(2), held), held);
    const out = [0, 0, held];
    map.getMany([key(1), key(2)], held, out);
    assert.deepEqual(out.map(isReactive), [true, false, false]);
  });
}

for (const { name, family, isFrozen, isSetOrMap, holdsObjects, key, put, of } of subjects) {
  describe(name, () => {
    test("lodash clones it", () => {
      for (const clone of [_.clone, _.cloneDeep, (one) => _.cloneDeep({ one }).one]) {
        const original = of(1, 2);
        const copy = clone(original);
        assert.deepEqual(copy, of(1, 2));
        if (isFrozen) continue;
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
      assert.equal(isReactive(one), isSetOrMap);
      if (isFrozen) return;
      put(one, 2).trim();
      assert.deepEqual([items.value.length, one.byteLength > 0], [isSetOrMap ? 2 : 1, true]);
      if (isSetOrMap)
        assert.deepEqual(
          [one.clone(), one.keysArray().length],
          [of(1, 2), of(1, 2).keysArray().length],
        );
    });

    if (isSetOrMap && holdsObjects) testVueReads(of, key);

    test("Redux Toolkit takes it in `preloadedState` once it is frozen", () => {
      const dispatchWith = (one) => storeOf({ one }).dispatch({ type: "other" });
      assert.throws(() => dispatchWith(of(1)), /state mutation was detected/);
      const frozen = Object.freeze(of(1));
      dispatchWith(frozen);
      if (!isFrozen) assert.deepEqual(put(frozen.clone(), 2), of(1, 2));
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

test("lodash gives a cache its own options, though another is read meanwhile", () => {
  const [cache, other] = [5, 9].map((max) => new StringLruCache({ max }).set(`${max}`, {}));
  assert.equal(_.cloneDeepWith(cache, () => void other.contents).max, 5);
});

test("lodash and dequal leave the serializers of a PackedMap to no other", () => {
  const map = new PackedMap({ keys: int, values: int }, [[1, 2]]);
  for (const use of [dequal, _.isEqual, _.clone, _.cloneDeep, _.isEmpty, _.isPlainObject]) {
    use(map, map.clone());
    assert.throws(() => new PackedMap(), /must be a serializer/, use.name);
  }
});

test("Redux Toolkit takes a map in a slice's state, where a reducer replaces it", () => {
  const { reducer, actions } = createSlice({
    name: "stock",
    initialState: { map: counts() },
    reducers: {
      add(state, { payload }) {
        state.map = state.map.clone().set(payload, 1);
      },
    },
  });
  const store = storeOf(undefined, reducer);
  const before = store.getState();
  for (const key of ["b", "c"]) store.dispatch(actions.add(key));
  assert.deepEqual([before.map.size, store.getState().map.size], [1, 3]);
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
