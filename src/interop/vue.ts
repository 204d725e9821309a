// Vue's `reactive` wraps a set or map in a proxy that serves the everyday methods itself. It calls
// any other with the proxy as `this`, and sees only the reads and writes that go through the proxy.
import { adaptOnSignal } from "./members.js";

/** A set or map, or Vue's proxy for one, whose target is `__v_raw`. */
type Observable = Map<unknown, unknown> & {
  add?(key: unknown): unknown;
  clone(): Observable;
  readonly __v_raw?: Observable;
};

const SERVED_BY_VUE =
  /^(size|[gs]et|has|add|delete|clear|forEach|keys|values|entries|.*iterator.)$/;

/** A call of a method that Vue does not serve. */
type Call = (target: Observable) => unknown;

type CallOnProxy = (
  proxy: Observable,
  raw: Observable,
  call: Call,
  name: string,
  key: unknown,
) => unknown;

export function serveVue(prototype: object, callOn: CallOnProxy): void {
  adaptOnSignal(prototype, "__v_skip", (member, key) => {
    const name = String(key);
    if (SERVED_BY_VUE.test(name)) return member;
    function onProxy(this: Observable, ...args: unknown[]): unknown {
      let raw = this;
      while (raw.__v_raw) raw = raw.__v_raw;
      return callOn(this, raw, (target) => Reflect.apply(member, target, args), name, args[0]);
    }
    // Apart from `onProxy`, whose closure would make `addTo` on a plain map three times slower.
    return function (this: Observable, ...args: unknown[]) {
      return this.__v_raw ? onProxy.apply(this, args) : Reflect.apply(member, this, args);
    };
  });
}

/** A write goes to a clone, and the proxy is then brought into line with that. */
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

/** A write to one key needs no clone: it is made, taken back, and made again where Vue sees it. */
export const callOnMapProxy: CallOnProxy = (proxy, raw, call, name, key) => {
  const isSum = name === "addTo";
  if (!isSum && !name.startsWith("getOrInsert")) return callOnProxy(proxy, raw, call, name, key);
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
