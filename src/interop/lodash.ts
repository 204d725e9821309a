// lodash clones an object without calling `clone`, and passes the copy nothing that names the
// original. So the original is remembered when lodash reads it, never beyond the current job.

/** The map whose `constructor` was read last, until something shows that no `new` is to follow. */
let constructorReadOn: object | undefined;

/** Tools that print or compare a map read its `constructor` too. What they do next calls this. */
export function forgetConstructorRead(): void {
  constructorReadOn = undefined;
}

/**
 * lodash clones a map by filling `new map.constructor()`, which gives a class none of the options
 * that it needs. The function returned gives the constructor that `map`, once.
 *
 * `map.constructor` must be the class itself, so a bare read of it with `new Class()` straight after
 * cannot be told from lodash's call.
 */
export function trackConstructorReads<T extends object>(prototype: T): () => T | undefined {
  const { constructor: Class } = prototype;
  Object.defineProperty(prototype, "constructor", {
    get(this: T) {
      if (constructorReadOn === undefined) Promise.resolve().then(forgetConstructorRead);
      constructorReadOn = this;
      return Class;
    },
  });
  forgetOnRead(Class, "name");
  forgetOnRead(prototype, "size");
  return () => {
    const map = constructorReadOn;
    forgetConstructorRead();
    return map instanceof Class ? (map as T) : undefined;
  };
}

function forgetOnRead(object: object, name: string): void {
  const { get, value } = Object.getOwnPropertyDescriptor(object, name) as PropertyDescriptor;
  // In a literal, the getter gets the name that the built-in's has.
  const literal = {
    get [name](): unknown {
      forgetConstructorRead();
      return get ? get.call(this) : value;
    },
  };
  Object.defineProperty(object, name, { get: Object.getOwnPropertyDescriptor(literal, name)?.get });
}

/** The object that a constructor is to initialise in place of a new one. Set only during `copy`. */
let uninitialised: object | undefined;

/**
 * lodash clones an object that is no built-in with `Object.create`, and assigns the result a clone
 * of each property. Only a constructor can give that object private fields, and only if its base
 * class returns the object as `this`.
 */
export class Cloneable {
  constructor() {
    const target = uninitialised;
    if (target === undefined || !((target as unknown) instanceof new.target)) return;
    uninitialised = undefined;
    // biome-ignore lint/correctness/noConstructorReturn: it is the purpose of this class
    return target;
  }
}

type BuiltinCopy = unknown[] | Map<unknown, unknown>;

/** Deeper than collections nest in one another. */
const MAX_READS = 64;

/**
 * Makes an assignment to `contents` initialise an object from `Object.create`, by `copy`. The getter
 * of `contents` must report each read to the function returned.
 *
 * lodash reads the property, clones what is in it and then assigns that. So the original is the
 * last collection to be read that had the same keys.
 */
export function installCloning<T extends Cloneable, Contents>(
  prototype: T,
  copy: (original: T, contents: Contents) => unknown,
): (collection: T, contents: BuiltinCopy) => void {
  const reads = new Map<T, BuiltinCopy>();

  function takeOriginal(target: object, contents: unknown): T {
    for (const [original, read] of [...reads].reverse()) {
      if (original.constructor !== target.constructor || !haveSameKeys(read, contents)) continue;
      reads.delete(original);
      return original;
    }
    throw new TypeError(`This is not a real ${target.constructor.name}: construct one`);
  }

  Object.defineProperty(prototype, "contents", {
    configurable: true,
    set(this: object, contents: Contents) {
      const original = takeOriginal(this, contents);
      uninitialised = this;
      try {
        copy(original, contents);
      } finally {
        uninitialised = undefined;
      }
    },
  });

  return (collection, contents) => {
    if (reads.size === 0) Promise.resolve().then(() => reads.clear());
    reads.delete(collection);
    reads.set(collection, contents);
    if (reads.size > MAX_READS) reads.delete(reads.keys().next().value as T);
  };
}

/** An array's elements count as its keys. Byte keys are new at each read, and are not compared. */
function haveSameKeys(read: BuiltinCopy, assigned: unknown): boolean {
  const keysOf = (copy: unknown): unknown[] =>
    Array.isArray(copy) ? copy : [...((copy as Map<unknown, unknown>)?.keys?.() ?? [])];
  const [keys, others] = [keysOf(read), keysOf(assigned)];
  return (
    keys.length === others.length &&
    keys.every((key, i) => typeof key === "object" || Object.is(key, others[i]))
  );
}
