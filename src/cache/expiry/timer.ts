/** A longer delay would overflow, and fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

export type Timer = number | object;

/** A timer that keeps no process alive. It holds only `argument`, if `callback` is no closure. */
export function startTimer<T>(callback: (argument: T) => void, delay: number, argument: T): Timer {
  const timer = setTimeout(callback, Math.min(delay, LONGEST_DELAY), argument);
  // A browser's timer is a number.
  timer.unref?.();
  return timer;
}

export function stopTimer(timer: Timer | undefined): void {
  if (timer !== undefined) clearTimeout(timer as number);
}
