// The page fetches a frozen table and opens it. Then a Web Worker, which runs this same bundle, reads
// it from shared memory.
import { FrozenStringToInt32Map } from "unboxed/frozen";
import { check } from "../smoke.js";
import { checkFrozen } from "./frozen.js";

if (globalThis.document) {
  const buffer = await (await fetch("/frozen.bin")).arrayBuffer();
  checkFrozen(buffer);
  const shared = new SharedArrayBuffer(buffer.byteLength);
  new Uint8Array(shared).set(new Uint8Array(buffer));
  const handle = FrozenStringToInt32Map.fromBytes(new Uint8Array(buffer)).share();
  const worker = new Worker("/bundle.js", { type: "module" });
  const reply = await new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve(message);
    worker.postMessage({ shared, handle });
  });
  check(reply, "7");
} else {
  globalThis.onmessage = ({ data: { shared, handle } }) => {
    checkFrozen(shared);
    postMessage(FrozenStringToInt32Map.attach(handle).get("7é"));
  };
}
