import type * as Package from "yjs";
import { digestOf, prose } from "./input.js";
import type { Port } from "./port.js";

const RECORDS = 10_000;
const FIELDS = "id title done owner due tags notes parent rank created updated colour".split(" ");

export const yjs: Port<typeof Package> = {
  title: "Yjs: write, edit and sync 10,000 records",
  file: "yjs/dist/yjs.mjs",
  patch: {
    prelude: 'import { StringMap } from "unboxed";',
    // Every shared type has these. Most of the package's other maps are keyed by objects.
    edits: [
      ["_map = new Map(", "_map = new StringMap("],
      ["_prelimContent = new Map(", "_prelimContent = new StringMap("],
    ],
  },
  prepare(Y) {
    const words = prose(RECORDS + FIELDS.length);
    const ids = Array.from({ length: RECORDS }, (_, i) => `record-${i}`);
    return () => {
      const [local, remote] = [new Y.Doc(), new Y.Doc()];
      local.clientID = 1;
      const records = local.getMap<Package.Map<string>>("records");
      ids.forEach((id, i) => {
        const fields = FIELDS.slice(0, 1 + (i % FIELDS.length));
        records.set(id, new Y.Map(fields.map((field, n) => [field, words[i + n]])));
      });
      for (const id of ids) records.get(id)?.set("title", id);
      Y.applyUpdate(remote, Y.encodeStateAsUpdate(local));
      const synced = remote.getMap("records").toJSON();
      return { kept: [local, remote], digest: () => digestOf(synced) };
    };
  },
};
