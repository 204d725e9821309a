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

export function serveVue(prototype: object): void {
  adaptOnSignal(prototype, "__v_skip", (member, key) => {
    const name = String(key);
    if (SERVED_BY_VUE.test(name)) return member;
    return function (this: Observable, ...args: unknown[]) {
      let raw = this;
      while (raw.__v_raw) raw = raw.__v_raw;
      if (raw === this) return Reflect.apply(member, this, args);
      const run: Run = (target) => Reflect.apply(member, target, args);
      if (/^(addTo$|getOrInsert)/.test(name)) return writeOne(this, raw, run, args[0], name);
      if (/^(add|set|delete)/.test(name)) return writeMany(this, raw, run);
      // Whatever reads `size` depends on every entry.
      void this.size;
      return run(raw);
    };
  });
}

type Run = (target: Observable) => unknown;

/** Makes the write, takes it back, and makes it again where Vue sees it. */
function writeOne(proxy: Observable, raw: Observable, run: Run, key: unknown, name: string) {
  const had = raw.has(key);
  const isSum = name === "addTo";
  if (isSum || !had) {
    const old = raw.get(key);
    const value = run(raw);
    if (had) raw.set(key, old);
    else raw.delete(key);
    proxy.set(key, value);
  }
  // An effect that adds to a sum must not come to depend on it.
  return (isSum ? raw : proxy).get(key);
}

/** Writes to a clone, and brings the proxy into line with that. */
function writeMany(proxy: Observable, raw: Observable, run: Run): unknown {
  const changed = raw.clone();
  const result = run(changed);
  for (const key of raw.keys()) if (!changed.has(key)) proxy.delete(key);
  for (const [key, value] of changed.entries()) (proxy.add ?? proxy.set).call(proxy, key, value);
  return result === changed ? proxy : result;
}
