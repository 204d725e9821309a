// A worker thread that attaches each handle that it is sent and reports what it reads.
import { parentPort } from "node:worker_threads";
import * as ordered from "unboxed";
import * as formats from "unboxed/serializers";
import * as unordered from "unboxed/unordered";

parentPort.on("message", ({ handle, keys, fallback, serializers }) => {
  const [keyFormat, values] = (serializers || []).map((name) => Reflect.get(formats, name));
  const collection = { ...ordered, ...unordered }[handle.className].attach(handle, {
    keys: keyFormat,
    values,
  });
  parentPort.postMessage({
    size: collection.size,
    last: [...collection.keys()].at(-1),
    has: collection.hasMany(keys),
    values: collection.getMany?.(keys, fallback),
  });
});
