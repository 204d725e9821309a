// Opens the asset that run.ts builds in Node, for any other runtime.
import { FrozenStringToInt32Map } from "unboxed/frozen";
import { check } from "../smoke.js";

export function checkFrozen(buffer) {
  const map = FrozenStringToInt32Map.fromBytes(new Uint8Array(buffer));
  check(map.getMany(["0é", "4999é", "5000é"], -1), "0,4999,-1");
  // Browsers refuse to decode shared memory, which a long key would have them do.
  check([...map.keys()].includes("long ".repeat(40)), "true");
  // Building here gives the bytes that Node did.
  check(new FrozenStringToInt32Map(map).toBytes(), String(new Uint8Array(buffer)));
}
