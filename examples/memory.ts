/** Heap plus array buffers, after garbage collection. */
export function bytesInUse(): number {
  const { gc } = globalThis;
  if (!gc) throw new Error("Measuring memory needs node --expose-gc");
  // The second collection waits for the buffers that the first began to release.
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The most resident memory that this process has had. */
export function peakBytes(): number {
  return process.resourceUsage().maxRSS * 1024;
}
