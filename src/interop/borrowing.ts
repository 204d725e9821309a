/**
 * lodash clones a map by filling `new map.constructor()`, which gives a class none of the options
 * that it needs. So a read of `constructor` lends its instance, once and until the present job
 * ends. The function returned takes that loan.
 */
export function lendThroughConstructor<T extends object>(prototype: T): () => T | undefined {
  const { constructor: Class } = prototype;
  let lent: T | undefined;
  function takeLoan(): T | undefined {
    const instance = lent;
    lent = undefined;
    return instance;
  }
  Object.defineProperty(prototype, "constructor", {
    get(this: T) {
      if (lent === undefined) Promise.resolve().then(takeLoan);
      lent = this;
      return Class;
    },
  });
  return takeLoan;
}
