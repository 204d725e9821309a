// Changes to a prototype that class syntax cannot make.

type Method = (this: never, ...args: never[]) => unknown;

export function defineMethod(prototype: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

export function defineTag(prototype: object, value: string): void {
  Object.defineProperty(prototype, Symbol.toStringTag, { value, configurable: true });
}

/**
 * Some tools call our members on an object of their own, which has no private fields. Each first
 * reads a property that only it knows, `signal`, and that read puts `adapt(member, name)` in the
 * place of each method and getter. So a program that does not use the tool pays nothing for it.
 */
export function adaptOnSignal(
  prototype: object,
  signal: PropertyKey,
  adapt: (member: Method, name: PropertyKey) => Method,
): void {
  let isAdapted = false;
  function get(): void {
    if (isAdapted) return;
    isAdapted = true;
    for (const name of Reflect.ownKeys(prototype)) {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, name) as PropertyDescriptor;
      const part = descriptor.get ? "get" : "value";
      if (typeof descriptor[part] === "function" && name !== "constructor") {
        Reflect.defineProperty(prototype, name, { [part]: adapt(descriptor[part], name) });
      }
    }
  }
  Object.defineProperty(prototype, signal, { get, configurable: true });
}
