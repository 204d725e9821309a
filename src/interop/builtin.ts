/** `Set` or `Map`. */
export type Builtin = new (items?: Iterable<never>) => object;
