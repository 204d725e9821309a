import { createRequire } from "node:module";
import { LongSet } from "unboxed";
import { load, save } from "unboxed/node";
import { check } from "./smoke.js";

await save("ids.bin", new LongSet([3n, 1n]));
check([...(await load("ids.bin", LongSet))], "3,1");

const require = createRequire(import.meta.url);
check(require("unboxed").LongSet === LongSet, "true");
check(require("unboxed/hash").HashCommon === require("unboxed").HashCommon, "true");
for (const path of Object.keys(require("unboxed/package.json").exports)) {
  if (path === "./advisor") continue;
  check(Object.keys(require(`unboxed${path.slice(1)}`)).length > 0, "true");
}
console.log("ok");
