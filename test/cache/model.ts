// Both eviction policies over plain arrays, with sizes, expiry and pending fetches.
import { Ghosts } from "../../src/cache/eviction/ghosts.js";

const totalOf = (items) => items.reduce((sum, item) => sum + item.size, 0);

/** An item is `{ k, v, size, deadline, uses, queue, fetch }`. A placeholder has no `v`. */
class Model {
  small = [];
  main = [];
  parked = [];
  /** The real ones, which have a test of their own. */
  ghosts = new Ghosts();
  /** What `dispose` should hear. */
  left = [];

  constructor(max, maxSize, hashOf) {
    Object.assign(this, { max, maxSize, hashOf });
  }

  get all() {
    return [...this.small, ...this.main, ...this.parked];
  }

  find(k) {
    return this.all.find((item) => item.k === k);
  }

  unlink(item) {
    const list = [this.small, this.main, this.parked].find((each) => each.includes(item));
    list.splice(list.indexOf(item), 1);
  }

  moveTo(list, item) {
    this.unlink(item);
    list.push(item);
  }

  endFetch(item, outcome) {
    if (item.fetch) item.fetch.outcome = outcome;
    item.fetch = undefined;
    if (this.parked.includes(item)) this.moveTo(item.queue, item);
  }

  remove(item, reason) {
    this.endFetch(item, reason === "evict" ? "evicted" : "deleted");
    this.unlink(item);
    if (item.v !== undefined) this.left.push([item.k, reason]);
  }

  get isTooLarge() {
    return this.maxSize > 0 && totalOf(this.all) > this.maxSize;
  }

  evict(spared) {
    const item = this.victim(spared);
    this.remove(item, "evict");
    return item.v;
  }

  fit(spared) {
    while (this.all.length > this.max || this.isTooLarge) this.evict(spared);
  }

  pop() {
    let v: unknown;
    while (v === undefined && this.all.length > 0) v = this.evict();
    return v;
  }

  get(k, now) {
    const item = this.find(k);
    if (item?.deadline < now) return item.fetch ? undefined : this.remove(item, "expire");
    if (item) this.use(item);
    return item?.v;
  }

  set(k, v, size, deadline) {
    let item = this.find(k);
    if (item) {
      if (item.v !== undefined && item.v !== v) this.left.push([k, "set"]);
      if (item.v === undefined) this.fill(item);
      else this.use(item);
      this.endFetch(item, "replaced");
    } else {
      if (this.all.length === this.max) this.evict();
      item = { k, uses: 0, queue: this.queueFor(k) };
      item.queue.push(item);
    }
    this.fit(Object.assign(item, { v, size, deadline }));
    return item;
  }

  /** Returns an object whose `outcome` is, or will be, the value or the message of the rejection. */
  fetch(k, now, ttl) {
    const item = this.find(k) ?? this.set(k, undefined, 1, now + ttl);
    if (item.fetch) this.join(item);
    else if (item.v === undefined || item.deadline < now) item.fetch = {};
    else return { outcome: this.get(k, now) };
    return item.fetch;
  }

  resolve(item, v, size, deadline) {
    const { fetch } = item;
    this.set(item.k, v, size, deadline);
    fetch.outcome = v;
  }

  reject(item) {
    this.endFetch(item, "down");
    this.remove(item, "fetch");
  }
}

class LruModel extends Model {
  queueFor = () => this.main;
  use = (item) => this.moveTo(this.main, item);
  fill = this.use;
  join() {}
  victim = () => this.main[0];
}

class S3FifoModel extends Model {
  queueFor = (k) => (this.ghosts.take(this.hashOf(k)) ? this.main : this.small);
  use = (item) => Object.assign(item, { uses: Math.min(item.uses + 1, 3) });
  fill() {}
  join = this.use;

  victim(spared) {
    const { small, main, parked } = this;
    const bySize = this.isTooLarge || (this.maxSize > 0 && this.all.length < this.max);
    const measure = (queue) => (bySize ? totalOf(queue) : queue.length);
    for (;;) {
      const queues = measure(small) * 9 >= measure(main) ? [small, main] : [main, small];
      const queue = queues.find((each) => each.some((item) => item !== spared));
      if (!queue) return parked[0];
      const [item] = queue;
      if (item.uses > 0) {
        Object.assign(item, { uses: queue === main ? item.uses - 1 : 0, queue: main });
        this.moveTo(main, item);
      } else if (item.fetch || item === spared) {
        this.moveTo(item.fetch ? parked : queue, item);
      } else {
        if (queue === main) return item;
        this.ghosts.resizeFor(small.length + main.length);
        this.ghosts.add(this.hashOf(item.k));
        return item;
      }
    }
  }
}

export const MODELS = { lru: LruModel, "s3-fifo": S3FifoModel };
