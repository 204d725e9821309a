export type Role = "key" | "value";

/** Everything that a copy needs: plain data and typed arrays, in objects and arrays. */
export type State = Record<string, unknown>;

/** What a table keeps in step with its entries. */
export interface Storage {
  readonly byteLength: number;
  /** Takes what it needs from the options of a new collection. */
  configure?(options: unknown, role: Role): void;
  /** Makes room for exactly `capacity` entries, keeping the first `end`. Fails whole, if at all. */
  resize(capacity: number, end: number): void;
  /** Moves `count` entries down to `to`, over holes. */
  move(to: number, from: number, count: number): void;
  /** Lets go of whatever `count` entries keep alive. */
  release(from: number, count: number): void;
}
