// A cache as the saved format sees it. Each entry is a key, a value, a byte of flags, and the
// numbers that the flags announce.
import { checkSerializer } from "../serializers/serializer.js";
import { type Block, invalid, repeatedKey } from "../snapshot/block.js";
import type { Kinds, Sink, Source } from "../snapshot/contents.js";
import { CACHE, SERIALIZED } from "../snapshot/kind-ids.js";
import { NO_LIMIT } from "../table/sizing.js";
import { NONE } from "./eviction/policy.js";
import type { Store } from "./store.js";
import { sizeOf } from "./writing.js";

const POLICY_BITS = 7;
const HAS_EXPIRY = 8;
const HAS_SIZE = 16;

/** The size of an entry that is to be dropped. Its real size could be large enough to round the total. */
const TOO_LARGE = 0;

function cacheKindsOf({ table, values }: Store, options: unknown): Kinds {
  const serializer = values.id === SERIALIZED ? checkSerializer(options, "values") : undefined;
  return { keyId: CACHE + table.keys.id, valueId: values.id, serializer };
}

function appendNumber(block: Block, number: number): void {
  const offset = block.append(8);
  block.view.setFloat64(offset, number, true);
}

const takeNumber = (block: Block): number => block.view.getFloat64(block.take(8), true);

/** `copy` must not change until the save ends. */
export function cacheSourceOf(copy: Store, options: unknown): Source {
  copy.autopurge?.stop();
  const { table, policy, expiry, sizes } = copy;
  const kinds = cacheKindsOf(copy, options);
  const offset = expiry === undefined ? 0 : copy.clock.offsetToDate();
  const flags = (expiry ? HAS_EXPIRY : 0) | (sizes ? HAS_SIZE : 0);
  const order = new Int32Array(table.size);
  let listed = 0;
  policy.forEach((entry) => {
    order[listed++] = entry;
  });
  let saved = 0;
  return {
    ...kinds,
    count: order.length,
    saveNext(block) {
      const entry = order[saved++];
      table.saveKey(entry, block);
      copy.values.save(entry, block);
      const flagsAt = block.append(1);
      block.bytes[flagsAt] = flags | policy.savedBitsOf(entry);
      if (expiry) {
        const ttl = expiry.ttlOf(entry);
        appendNumber(block, ttl === 0 ? 0 : expiry.startOf(entry) + offset);
        appendNumber(block, ttl);
      }
      if (sizes) appendNumber(block, sizes.sizeOf(entry));
    },
  };
}

/**
 * Takes in every entry, so that any repeated key is found, and then drops what does not fit. The
 * user has never had those values, so `dispose` is not told.
 */
export function cacheSinkOf(store: Store, options: unknown): Sink {
  const { table, sizes, settings } = store;
  const now = store.clock.exact();
  const offset = Date.now() - now;
  let left = 0;

  function loadEntry(block: Block): void {
    table.keys.stageSaved(block);
    if (table.findForInsert() >= 0) throw repeatedKey(table.size);
    const entry = table.append();
    store.values.load(entry, block);
    const flags = block.bytes[block.take(1)];
    const start = flags & HAS_EXPIRY ? takeNumber(block) - offset : now;
    const ttl = flags & HAS_EXPIRY ? takeNumber(block) : settings.ttl;
    const size = flags & HAS_SIZE ? takeNumber(block) : undefined;
    const isSize = size === undefined || (Number.isInteger(size) && size > 0);
    if (flags >= HAS_SIZE * 2 || !Number.isFinite(start) || Number.isNaN(ttl) || !isSize) {
      throw invalid(`malformed: entry ${entry} has impossible flags, times or size`);
    }
    store.policy.addSaved(entry, flags & POLICY_BITS);
    // A start in the future comes of a date that was set back, and must not lengthen a life.
    if (ttl !== 0) store.ensureExpiry().set(entry, ttl, Math.min(start, now));
    if (sizes === undefined) return;
    const measured = size ?? sizeOf(store, table.keyAt(entry), store.values.get(entry));
    store.setSize(entry, measured > store.entrySizeLimit ? TOO_LARGE : measured);
  }

  function finish(): void {
    table.maxEntries = store.maxEntries;
    const { size } = table;
    store.policy.forEach((entry) => {
      // No cache holds `undefined`, but a serializer may give it.
      const isRefused = store.values.id === SERIALIZED && store.values.get(entry) === undefined;
      if (isRefused || sizes?.sizeOf(entry) === TOO_LARGE) store.discard(entry);
      else store.autopurge?.deadlines.update(entry);
    });
    while (store.mustEvict(NONE)) store.discard(store.victim(NONE));
    if (table.size < size) table.trim();
    store.autopurge?.schedule(now);
  }

  return {
    ...cacheKindsOf(store, options),
    expect(count) {
      left = count;
      table.maxEntries = NO_LIMIT;
      table.expect(count);
      if (count === 0) finish();
    },
    loadSome(block) {
      loadEntry(block);
      if (--left === 0) finish();
      return 1;
    },
  };
}
