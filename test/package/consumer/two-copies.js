// "second" is another installed copy of the same version.
import * as second from "second";
import * as secondHash from "second/hash";
import * as secondSerializers from "second/serializers";
import { Int32Map, Int32Set } from "unboxed";
import { murmur3_32 } from "unboxed/hash";
import { load, save } from "unboxed/node";
import { int, tuple } from "unboxed/serializers";
import { check } from "./smoke.js";

check(second.Int32Set === Int32Set, "false");
check(murmur3_32().hashInt(1).equals(secondHash.murmur3_32().hashInt(1)), "true");
check([...Int32Set.attach(new second.Int32Set([1]).share())], "1");

const values = tuple(int, secondSerializers.utf8);
await save("second.bin", new second.Int32Map([[1, [2, "é"]]]), { values });
for (const Class of [Int32Map, second.Int32Map]) {
  check([...(await load("second.bin", Class, { values }))], "1,2,é");
}
console.log("ok");
