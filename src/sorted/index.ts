export * from "../generated/sorted-classes.js";
export { Int32PriorityQueue, type PriorityQueueOptions } from "../queue/priority-queue.js";
export type { Bound, RangeOptions } from "./bounds.js";
