// Changes to a prototype that class syntax cannot make.

/** `Set` or `Map`. */
export type Builtin = new (items?: Iterable<never>) => object;

type Method = (this: never, ...args: never[]) => unknown;

export function defineMethod(prototype: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

export function defineTag(prototype: object, value: string): void {
  Object.defineProperty(prototype, Symbol.toStringTag, { value, configurable: true });
}

/**
 * Jest and Vue call our members on an object of their own, which has no private fields. Each first
 * reads a property that only it knows, `marker`. That read replaces every method and getter with
 * `wrap(member, name)`, so a program that does not use the tool pays nothing for it.
 */
export function wrapMembersOnRead(
  prototype: object,
  marker: PropertyKey,
  wrap: (member: Method, name: PropertyKey) => Method,
): void {
  let isWrapped = false;
  function get(): void {
    if (isWrapped) return;
    isWrapped = true;
    for (const name of Reflect.ownKeys(prototype)) {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, name) as PropertyDescriptor;
      const part = descriptor.get ? "get" : "value";
      if (typeof descriptor[part] === "function" && name !== "constructor") {
        Reflect.defineProperty(prototype, name, { [part]: wrap(descriptor[part], name) });
      }
    }
  }
  Object.defineProperty(prototype, marker, { get, configurable: true });
}

/**
 * To print a diff, Jest copies each side's properties, with the results of its getters, onto a new
 * object. It then calls our methods on that copy, so they are forwarded to its `contents`.
 */
export function installJestInterop(prototype: object): void {
  wrapMembersOnRead(prototype, Symbol.for("@jest/serializableProperties"), (member, name) => {
    return function (this: object, ...args: unknown[]) {
      const copied = Object.getOwnPropertyDescriptor(this, "contents")?.value;
      return copied?.[name] ? copied[name](...args) : Reflect.apply(member, this, args);
    };
  });
}
