import type { Value as Key } from "../../kinds/placeholders.template.js";
import { type Bound, isBelow, nearestInt32 } from "../bounds.js";
import {
  LOWER_BOUND,
  seekAfter,
  seekBefore,
  seekBound,
  UPPER_BOUND,
} from "./navigation.template.js";
import type { TemplateNodes } from "./nodes.template.js";

const UNSTARTED = 0;
const STARTED = 1;
const FINISHED = 2;

/**
 * Walks the keys from `from` up to but not including `to`, in either direction, a run at a time: the
 * part of one leaf that is in range. When the run ends or the tree changes, it searches for what
 * follows the last key that it gave. So the tree knows nothing of its cursors.
 */
export class TemplateCursor {
  readonly nodes: TemplateNodes;
  readonly from: Bound | undefined;
  readonly to: Bound | undefined;
  /** The key of the entry that `next` last gave. */
  key: Key;
  /** 1 to ascend and -1 to descend. */
  readonly step: number = 1;
  phase = UNSTARTED;
  entry = 0;
  runEnd = 0;
  version = 0;

  constructor(nodes: TemplateNodes, from?: Bound, to?: Bound, reverse = false) {
    this.nodes = nodes;
    this.from = from;
    this.to = to;
    this.key = nearestInt32(0);
    this.step = reverse ? -1 : 1;
  }

  /** The next entry, or -1 from the end on. */
  next(): number {
    const { nodes } = this;
    if ((this.entry === this.runEnd || this.version !== nodes.version) && !this.#nextRun())
      return -1;
    const { entry } = this;
    this.entry = entry + this.step;
    this.key = nodes.keys.array[entry];
    return entry;
  }

  #nextRun(): boolean {
    const isFound = this.phase !== FINISHED && (this.step > 0 ? this.#runUp() : this.#runDown());
    this.phase = isFound ? STARTED : FINISHED;
    this.version = this.nodes.version;
    if (!isFound) this.runEnd = this.entry;
    return isFound;
  }

  #runUp(): boolean {
    const { nodes, to } = this;
    const isStarted = this.phase === STARTED;
    const entry = seekAfter(
      nodes,
      isStarted ? this.key : this.from,
      isStarted ? UPPER_BOUND : LOWER_BOUND,
    );
    if (entry < 0) return false;
    this.entry = entry;
    this.runEnd = nodes.leafEnd;
    if (to === undefined || isBelow(nodes.keys.get(nodes.leafEnd - 1), to)) return true;
    if (!isBelow(nodes.keys.get(entry), to)) return false;
    this.runEnd = seekBound(nodes, to, LOWER_BOUND);
    return true;
  }

  #runDown(): boolean {
    const { nodes, from } = this;
    const entry = seekBefore(nodes, this.phase === STARTED ? this.key : this.to, LOWER_BOUND);
    if (entry < 0) return false;
    this.entry = entry;
    this.runEnd = nodes.leafStart - 1;
    if (from === undefined || !isBelow(nodes.keys.get(nodes.leafStart), from)) return true;
    if (isBelow(nodes.keys.get(entry), from)) return false;
    this.runEnd = seekBound(nodes, from, LOWER_BOUND) - 1;
    return true;
  }

  /** A cursor at the same position, which moves on its own. */
  copy(): TemplateCursor {
    return Object.assign(new TemplateCursor(this.nodes), this);
  }
}
