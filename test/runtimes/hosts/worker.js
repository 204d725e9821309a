// Run by `workerd test`. workerd drops a request's timers when the request ends.
import { StringLruCache } from "unboxed";
import { check } from "../smoke.js";
import asset from "./frozen.bin";
import { checkFrozen } from "./frozen.js";

checkFrozen(asset);

const TTL = 50;
const coarse = new StringLruCache({ max: 9, ttl: TTL, ttlResolution: 1 });
const purged = new StringLruCache({ max: 9, ttl: TTL, ttlAutopurge: true });
const sleep = () => new Promise((resolve) => setTimeout(resolve, 3 * TTL));

const REQUESTS = {
  write() {
    purged.set("first", 1);
    return coarse.set("a", 1).get("a");
  },
  read: () => coarse.get("a"),
  async purge() {
    purged.set("second", 2);
    await sleep();
    return purged.size;
  },
};

export default {
  async fetch(request) {
    return new Response(String(await REQUESTS[await request.text()]()));
  },

  async test(_controller, { self }) {
    async function send(body) {
      const response = await self.fetch("http://localhost/", { method: "POST", body });
      return response.text();
    }
    const written = await send("write");
    await sleep();
    check([written, await send("read"), await send("purge")], "1,undefined,0");
  },
};
