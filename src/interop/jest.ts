import { adaptOnSignal } from "./members.js";

/**
 * To print a diff, Jest copies each side's properties, with the results of its getters, onto a new
 * object. It then prints and compares that as a collection, which its `contents` must answer for.
 */
export function serveJest(prototype: object): void {
  adaptOnSignal(prototype, Symbol.for("@jest/serializableProperties"), (member, name) => {
    return function (this: object, ...args: unknown[]) {
      const copied = Object.getOwnPropertyDescriptor(this, "contents")?.value;
      return copied?.[name] ? copied[name](...args) : Reflect.apply(member, this, args);
    };
  });
}
