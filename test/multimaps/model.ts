import assert from "node:assert/strict";
import { canonical } from "../support/families.js";

/** A `Map` of arrays, with a multimap's members. */
export class Model {
  groups = new Map();

  constructor(isSet) {
    this.isSet = isSet;
  }

  get = (key) => this.groups.get(canonical(key))?.values ?? [];
  has = (key) => this.groups.has(canonical(key));
  count = (key) => this.get(key).length;
  hasEntry = (key, value) => this.get(key).includes(value);
  delete = (key) => this.groups.delete(canonical(key));
  clear = () => this.groups.clear();
  keys = () => Array.from(this.groups.values(), ({ key }) => key);

  add(key, value) {
    if (!this.has(key)) this.groups.set(canonical(key), { key, values: [] });
    if (!(this.isSet && this.hasEntry(key, value))) this.get(key).push(value);
  }

  deleteEntry(key, value) {
    const at = this.get(key).indexOf(value);
    if (at >= 0) this.get(key).splice(at, 1);
    if (this.count(key) === 0) this.delete(key);
    return at >= 0;
  }

  /** A copy of `values` to compare: sorted, if the multimap keeps no order. */
  inOrder = (values) => (this.isSet ? [...values].sort((a, b) => a - b) : [...values]);

  /** Reads all of `multimap`, in each way that there is. */
  check(multimap) {
    const keys = this.keys();
    const expected = keys.map((key) => this.inOrder(this.get(key)));
    const pairs = keys.flatMap((key, i) => expected[i].map((value) => [key, value]));
    const { offsets, values } = multimap.toArrays();
    assert.deepEqual([multimap.size, multimap.keyCount], [pairs.length, keys.length]);
    assert.deepEqual([...multimap.keys()], keys);
    assert.deepEqual([...multimap], pairs);
    assert.equal(offsets.length, keys.length + 1);
    for (const [i, key] of keys.entries()) {
      const walked = [];
      multimap.forEachValue(key, (value) => walked.push(value));
      for (const read of [walked, multimap.get(key), values.subarray(offsets[i], offsets[i + 1])]) {
        assert.deepEqual(this.inOrder(read), expected[i]);
      }
    }
  }
}
