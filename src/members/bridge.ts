// For the caches, until they implement `Backing` themselves.
import { copyState } from "../base/storage.js";

export interface AnyTable {
  state(): object;
  restore(state: object): void;
}

export function copyTable(source: AnyTable, target: AnyTable): void {
  target.restore(copyState(source.state()));
}
