// The frozen classes in the tools that copy, compare and watch objects.
import assert from "node:assert/strict";
import { test } from "node:test";
import _ from "lodash";
import {
  FrozenInt32Set,
  FrozenStringInterner,
  FrozenStringToInt32Map,
  FrozenStringToInt32Multimap,
} from "unboxed/frozen";
import { reactive } from "vue";

const MAKERS = [
  (last) => new FrozenInt32Set([1, last]),
  (last) => new FrozenStringToInt32Map([["a", last]]),
  (last) => new FrozenStringInterner(["a", `${last}`]),
  (last) => new FrozenStringToInt32Multimap([1, last].map((value) => ["a", value])),
];

for (const make of MAKERS) {
  test(`${make(2).constructor.name} works in lodash and Vue`, () => {
    assert(_.isEqual(make(2), make(2)));
    assert(!_.isEqual(make(2), make(3)));
    for (const copy of [_.clone(make(2)), _.cloneDeep(make(2)), reactive({ it: make(2) }).it]) {
      assert.deepEqual(copy.toBytes(), make(2).toBytes());
      assert.equal(copy.has("absent"), false);
    }
  });
}
