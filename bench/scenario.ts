/** What one contender measured in one process. */
export interface Trial {
  /** Costs by name, lower being better, in the scenario's unit. */
  readonly metrics: Readonly<Record<string, number>>;
  /** A digest of the answers. All contenders of a scenario must give the same. */
  readonly checksum: number | string;
  /** Figures to print beside the result that take no part in a ratio, such as peak memory. */
  readonly notes?: Readonly<Record<string, string>>;
  /** The metrics of peers that took turns with this contender in its process, by their names. */
  readonly peers?: Readonly<Record<string, Trial["metrics"]>>;
}

/** One line of the report: a peer's cost divided by ours. */
export interface Row {
  readonly label: string;
  /** Several metrics are combined by their geometric mean. */
  readonly metrics: readonly string[];
  /**
   * For one metric that was measured at many sizes, each under the name that `atSize` gives: the
   * least and the greatest size to look at. The row shows the one where we do worst.
   */
  readonly sizes?: readonly [from: number, to: number];
  /** Our contender. By default, `unboxed`. */
  readonly ours?: string;
  /** The contenders to compare with, of which the best counts. By default, all that are not ours. */
  readonly peers?: readonly string[];
  /** In place of the scenario's. */
  readonly unit?: string;
  readonly floor?: number;
  readonly target?: number;
}

export const atSize = (metric: string, size: number | ""): string => `${metric} at ${size}`;

export interface Scenario {
  /** What the command line filters on, such as `maps/int32/1M`. */
  readonly id: string;
  /** The unit of every metric, such as `ns/op` or `bytes/entry`. */
  readonly unit: string;
  /** Whether `--quick` includes it. */
  readonly quick?: boolean;
  /** The README or the summary quotes it, so it gets every round however long the run takes. */
  readonly headline?: boolean;
  /** It takes a minute or so, and runs only when a word starts its id. */
  readonly optional?: boolean;
  /** One round is enough: the scenario is long, or counts bytes. */
  readonly once?: boolean;
  /** Our contenders run without the rest of the library having run in their process. */
  readonly cold?: boolean;
  /** Ours is named `unboxed`. Each runs in a process of its own and imports its peer itself. */
  readonly contenders: Readonly<Record<string, () => Trial | Promise<Trial>>>;
  readonly rows: readonly Row[];
}

/** The name of our second contender, where both families run. */
export const UNORDERED = "unboxed, unordered";

/** The files of `suites/`, in the order of the report. Each exports `title` and `scenarios`. */
export const SUITES = [
  "programs",
  "ports",
  "small",
  "sizes",
  "lookups",
  "tables",
  "hand-written",
  "text",
  "memory",
  "bulk",
  "columns",
  "caches",
  "lists-and-sorted",
  "hash",
  "packed",
  "families",
  "frozen",
  "storage",
  "startup",
  "advisor",
];

export interface Suite {
  readonly title: string;
  readonly scenarios: readonly Scenario[];
}
