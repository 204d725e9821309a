// A worker thread that attaches each handle that it is sent and reports what it reads.
import { parentPort } from "node:worker_threads";
import * as unboxed from "unboxed";

parentPort.on("message", ({ handle, keys, fallback }) => {
  const collection = Reflect.get(unboxed, handle.className).attach(handle);
  parentPort.postMessage({
    size: collection.size,
    last: [...collection.keys()].at(-1),
    has: collection.hasMany(keys),
    values: collection.getMany?.(keys, fallback),
  });
});
