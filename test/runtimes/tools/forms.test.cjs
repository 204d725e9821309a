// Jest, lodash and Vue give the same answers for a small collection as for one with a table.
const _ = require("lodash");
const { computed, isReactive, reactive, toRaw } = require("vue");
const { subjects } = require("./subjects.cjs");

const hashed = subjects.filter(
  ({ name, isSetOrMap }) => isSetOrMap && !/Sorted|Bytes|Packed/.test(name),
);

/** A reservation beyond every small limit makes the table, which `trim` then keeps. */
function moved(collection) {
  collection.ensureCapacity(5000);
  collection.trim();
  return collection;
}

const asItIs = (collection) => collection;

// An array holds 3 entries, and a built-in 20.
describe.each(hashed.flatMap((subject) => [3, 20].map((size) => ({ ...subject, size }))))(
  "$name of $size entries",
  ({ name, size, of, put, key, holdsObjects }) => {
    const full = () => of(..._.range(size));
    const other = () => of(..._.range(1, size + 1));

    test("Jest and lodash compare it by its entries", () => {
      for (const [one, two] of [
        [asItIs, moved],
        [moved, asItIs],
      ]) {
        expect({ held: one(full()) }).toStrictEqual({ held: two(full()) });
        expect({ held: one(full()) }).toMatchObject({ held: two(full()) });
        expect(one(full())).not.toEqual(two(other()));
        expect([full, other].map((make) => _.isEqual(one(full()), two(make())))).toEqual([
          true,
          false,
        ]);
      }
    });

    if (!name.startsWith("Unordered")) {
      test("Jest shows the same diff", () => {
        const failure = (inForm) =>
          _.attempt(() => expect(inForm(full())).toEqual(other())).message;
        expect(failure(asItIs)).toContain("Expected");
        expect(failure(moved)).toBe(failure(asItIs));
      });
    }

    test("lodash clones it", () => {
      for (const original of [full(), moved(full())]) {
        for (const copy of [_.clone(original), _.cloneDeep(original)]) {
          expect(copy).toStrictEqual(full());
          expect([put(copy, 99).size, _.size(original)]).toEqual([size + 1, size]);
        }
      }
    });

    test("Vue sees the same changes, and follows it through a move", () => {
      function views(before, between) {
        const proxy = reactive(before(full()));
        const view = computed(() => [proxy.size, proxy.has(key(99)), [...proxy.keys()].length]);
        const steps = [() => {}, () => put(between(proxy), 99), () => proxy.deleteMany([key(0)])];
        const seen = steps.map((step) => _.tap(null, step) ?? view.value);
        if (holdsObjects) expect(isReactive(proxy.get(key(1)))).toBe(true);
        expect(toRaw(proxy)).toStrictEqual(of(..._.range(1, size), 99));
        return seen;
      }
      const expected = [
        [size, false, size],
        [size + 1, true, size + 1],
        [size, true, size],
      ];
      for (const seen of [views(asItIs, asItIs), views(moved, asItIs), views(asItIs, moved)]) {
        expect(seen).toEqual(expected);
      }
    });
  },
);
