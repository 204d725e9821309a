// Iteration over a cache that may change at every step. A place is a bookmark, which slides to the
// entry before if its own is moved or removed. So a walk meets no entry twice, and always ends.
import { Bookmarks } from "./bookmarks.js";
import { NONE, type Policy } from "./policy.js";

export type Walk = Generator<number, undefined>;

function bookmarksOf(policy: Policy): Bookmarks {
  policy.bookmarks ??= new Bookmarks();
  return policy.bookmarks;
}

/** Its bookmark is on the next entry to visit. */
export function* fromNewest(policy: Policy): Walk {
  for (let entry = policy.before(NONE); entry !== NONE; ) {
    const bookmarks = bookmarksOf(policy);
    const next = bookmarks.place(policy.before(entry));
    try {
      yield entry;
    } finally {
      entry = bookmarks.take(next);
    }
  }
}

/** Its bookmarks are on the entry just visited and on the last to visit, and it ends when they meet. */
export function* fromOldest(policy: Policy): Walk {
  for (let entry = NONE, last = policy.before(NONE); entry !== last; ) {
    entry = policy.after(entry);
    const bookmarks = bookmarksOf(policy);
    const here = bookmarks.place(entry);
    const end = bookmarks.place(last);
    try {
      yield entry;
    } finally {
      entry = bookmarks.take(here);
      last = bookmarks.take(end);
    }
  }
}

/** For a policy that has bookmarks. It drops them once every walk has ended. */
export function moveBookmark(policy: Policy, from: number, to: number): void {
  const bookmarks = policy.bookmarks as Bookmarks;
  bookmarks.move(from, to);
  if (bookmarks.isEmpty) policy.bookmarks = undefined;
}

export function endWalks(policy: Policy): void {
  policy.bookmarks?.clear();
  policy.bookmarks = undefined;
}
