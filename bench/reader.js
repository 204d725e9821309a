// A worker thread for the sharing benchmark: it attaches each handle that it is sent and reads it all.
import { parentPort } from "node:worker_threads";
import { Int32ToInt32Map } from "unboxed";

parentPort.on("message", (handle) => {
  const start = performance.now();
  const map = Int32ToInt32Map.attach(handle);
  const attachMillis = performance.now() - start;
  let found = 0;
  map.forEach((value, key) => {
    if (map.get(key) === value) found++;
  });
  parentPort.postMessage({ attachMillis, found });
});
