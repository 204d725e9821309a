import type { Hits } from "../kinds/storage.js";
import { type EngineValues, TemplateEngine } from "./ordered/engine.template.js";
import { isSparse, roomyCapacity } from "./sizing.js";

export type TableValues = EngineValues;
type Batch = Parameters<TemplateEngine<undefined>["findMany"]>[0];

/**
 * The steps from a user's key to an engine, which works on the staged key. It is the class that
 * every set, map and cache holds.
 */
export class TemplateTable<
  Values extends TableValues | undefined = undefined,
> extends TemplateEngine<Values> {
  indexOf(key: unknown): number {
    return this.keys.stage(key) ? this.find() : -1;
  }

  insert(key: unknown): number {
    this.require(key);
    return this.insertStaged();
  }

  /** Stages a key that is to be written. */
  require(key: unknown): void {
    if (!this.keys.stage(key)) this.refuse(key);
  }

  private refuse(key: unknown): never {
    throw this.keys.invalidError(key, "key");
  }

  // #region byte ranges
  indexOfRange(bytes: Uint8Array, start: number, end: number): number {
    return this.keys.stageRange(bytes, start, end) ? this.find() : -1;
  }

  insertRange(bytes: Uint8Array, start: number, end: number): number {
    this.keys.requireRange(bytes, start, end);
    return this.insertStaged();
  }

  // #endregion
  insertStaged(): number {
    this.beforeWrite();
    const entry = this.findForInsert();
    return entry >= 0 ? entry : this.append();
  }

  remove(key: unknown): boolean {
    this.beforeWrite();
    return this.keys.stage(key) && this.removeStaged();
  }

  removeHits(batch: Batch, from: number, hits: Hits): void {
    for (let n = 0; n < hits.count; n++) {
      // Searched again, now in the CPU's cache: the key may repeat, and deleting may renumber.
      this.keys.stageAt(batch, from + hits.positions[n]);
      this.removeStaged();
    }
  }

  private removeStaged(): boolean {
    const entry = this.findForInsert();
    if (entry < 0) return false;
    this.removeFound(entry);
    this.shrinkIfSparse();
    return true;
  }

  shrinkIfSparse(): void {
    const { size } = this;
    if (isSparse(size, this.capacity)) this.shrink(roomyCapacity(size * 2, this.loadFactor));
  }

  /** The test is repeated here, where it sees only this class. */
  beforeWrite(): void {
    if (this.guard !== undefined) this.checkGuard();
  }
}
