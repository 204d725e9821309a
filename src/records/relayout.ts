// Moving a column's records from one layout to the other. The source stays whole.
import { Arena } from "./arena.js";
import { Grid, WIDEST_GRID } from "./grid.js";

export function arenaOf(grid: Grid): Arena {
  const arena = new Arena(new Int32Array(grid.capacity));
  for (let entry = 0; entry < grid.end; entry++) {
    if (!grid.isVacant(entry)) arena.adopt(entry, grid, (grid.end - entry) * grid.width);
  }
  return arena;
}

/** A grid of the first `end` entries, if their records suit one. */
export function gridOf(arena: Arena, capacity: number, end: number): Grid | undefined {
  let width = 0;
  for (let entry = 0; entry < end; entry++) {
    const words = arena.wordsAt(entry);
    width ||= words;
    if (words > WIDEST_GRID || (words > 0 && words !== width)) return undefined;
  }
  const grid = new Grid();
  grid.resize(capacity, 0);
  if (width === 0) return end === 0 ? grid : undefined;
  grid.reserve(width);
  for (let entry = 0; entry < end; entry++) {
    grid.put(entry, arena.pages[arena.pageNumberOf(entry)], arena.offsetOf(entry));
    if (arena.wordsAt(entry) === 0) grid.release(entry, 1);
  }
  return grid;
}
