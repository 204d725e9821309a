// Vue's `reactive` wraps a set or map in a proxy that implements the standard methods itself. It calls
// any other with the proxy as `this`, and sees only the reads and writes that go through the proxy.
import { defineMethod, wrapMembersOnRead } from "./members.js";

/** A set or map, or Vue's proxy for one, whose target is `__v_raw`. */
type Observable = Map<unknown, unknown> & {
  add?(key: unknown): unknown;
  clone(): Observable;
  readonly __v_raw?: Observable;
};

/** Vue's own methods, and `toJSON`, which works on a proxy as it is. */
const LEFT_ALONE =
  /^(size|[gs]et|has|add|delete|clear|forEach|keys|values|entries|toJSON|.*iterator.)$/;

/** Calls the method that Vue does not implement on `target`. */
type Call = (target: Observable) => unknown;

type CallOnProxy = (
  proxy: Observable,
  raw: Observable,
  call: Call,
  name: string,
  args: unknown[],
) => unknown;

export function installVueInterop(prototype: object, callOn: CallOnProxy): void {
  wrapMembersOnRead(prototype, "__v_skip", (member, key) => {
    const name = String(key);
    if (LEFT_ALONE.test(name)) return member;
    function onProxy(this: Observable, ...args: unknown[]): unknown {
      let raw = this;
      while (raw.__v_raw) raw = raw.__v_raw;
      return callOn(this, raw, (target) => Reflect.apply(member, target, args), name, args);
    }
    // Apart from `onProxy`, whose closure would make `addTo` on a plain map three times slower.
    return function (this: Observable, ...args: unknown[]) {
      return this.__v_raw ? onProxy.apply(this, args) : Reflect.apply(member, this, args);
    };
  });
}

/** A write goes to a clone, whose entries are then written through the proxy. */
export const callOnProxy: CallOnProxy = (proxy, raw, call, name) => {
  if (!/^(add|set|delete)/.test(name)) {
    // Whatever reads `size` depends on every entry.
    void proxy.size;
    return call(raw);
  }
  const changed = raw.clone();
  const result = call(changed);
  for (const key of raw.keys()) if (!changed.has(key)) proxy.delete(key);
  for (const [key, value] of changed.entries()) (proxy.add ?? proxy.set).call(proxy, key, value);
  return result === changed ? proxy : result;
};

/** As `callOnProxy`, but an object that is read from the map is reactive, as it is from `get`. */
export const callOnMapProxy: CallOnProxy = (proxy, raw, call, name, args) => {
  if (name === "addTo" || name.startsWith("getOrInsert")) {
    return writeOneKey(proxy, raw, call, name, args);
  }
  if (name === "clone") return cloneWithReactiveValues(proxy, raw);
  if (name === "toBytes") return call(cloneWithReactiveValues(proxy, raw));

  // The caller's fallback must come back as it is, even if the map holds the same object.
  const fallback = args[1];
  const absent = {};
  if (/^get(OrDefault|Many)$/.test(name) && isObject(fallback)) args[1] = absent;
  const wrap = (value: unknown) => (value === absent ? fallback : toReactive(proxy, value));

  const result = callOnProxy(proxy, raw, call, name, args);
  if (name === "getMany" || name === "valuesArray") {
    // `out` may be longer than the keys.
    const count = (args[0] as ArrayLike<unknown> | undefined)?.length ?? raw.size;
    if (Array.isArray(result)) for (let i = 0; i < count; i++) result[i] = wrap(result[i]);
  } else if (name === "range") {
    wrapValues(result as Iterator<unknown[]>, wrap);
  } else if (name.startsWith("get")) {
    return wrap(result);
  }
  return result;
};

/** A write to one key needs no clone: it is made, undone, and made again where Vue sees it. */
const writeOneKey: CallOnProxy = (proxy, raw, call, name, [key]) => {
  const isSum = name === "addTo";
  const had = raw.has(key);
  if (isSum || !had) {
    const old = raw.get(key);
    const value = call(raw);
    if (had) raw.set(key, old);
    else raw.delete(key);
    proxy.set(key, value);
  }
  // An effect that adds to a sum must not come to depend on it.
  return (isSum ? raw : proxy).get(key);
};

function isObject(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

/**
 * `value` as `proxy.get` would give it: reactive, read-only, both or neither. The library cannot
 * import Vue, so it has that very method read the value from a map of one entry.
 */
function toReactive(proxy: Observable, value: unknown): unknown {
  if (!proxy.__v_raw || !isObject(value)) return value;
  return proxy.get.call({ __v_raw: new Map([[0, toReactive(proxy.__v_raw, value)]]) }, 0);
}

/** It holds the values that `new Map(proxy)` would. */
function cloneWithReactiveValues(proxy: Observable, raw: Observable): Observable {
  const clone = raw.clone();
  proxy.forEach((value, key) => {
    if (isObject(value)) clone.set(key, value);
  });
  return clone;
}

/** Makes an iterator of entries yield `wrap(value)` for each value. */
function wrapValues(entries: Iterator<unknown[]>, wrap: (value: unknown) => unknown): void {
  const { next } = entries;
  defineMethod(entries, "next", () => {
    const step = next.call(entries);
    if (!step.done) step.value[1] = wrap(step.value[1]);
    return step;
  });
}
