import { atSize, type Row, type Scenario, type Trial } from "./scenario.js";

/** Every round's trial, by contender. */
export type Trials = Record<string, Trial[]>;

export type Point = readonly [size: number, ratio: number];

export interface RowResult extends Omit<Row, "ours" | "peers"> {
  readonly unit: string;
  /** Each contender's median cost. */
  readonly costs: Record<string, number>;
  /** The best peer's cost over ours: the median, least and greatest of the rounds. */
  readonly ratio?: { readonly median: number; readonly min: number; readonly max: number };
  readonly notes: string[];
  /** For a row over many sizes, the median ratio at each. */
  readonly curve?: Point[];
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function geometricMean(values: number[]): number {
  return values.reduce((product, value) => product * value) ** (1 / values.length);
}

type FullRow = Row & Required<Pick<Row, "ours" | "peers" | "unit">>;

function compare({ ours, peers, ...row }: FullRow, trials: Trials): RowResult {
  const rounds = (name: string) =>
    trials[name].map((trial) => geometricMean(row.metrics.map((key) => trial.metrics[key])));
  const costs = Object.fromEntries([ours, ...peers].map((name) => [name, median(rounds(name))]));
  if (peers.length === 0) return { ...row, costs, notes: [] };

  const best = peers.reduce((a, b) => (costs[a] <= costs[b] ? a : b));
  const ratios = rounds(ours).map((cost, round) => rounds(best)[round] / cost);
  const ratio = { median: median(ratios), min: Math.min(...ratios), max: Math.max(...ratios) };
  return { ...row, costs, notes: [], ratio };
}

function compareAtWorst(row: FullRow, [from, to]: readonly number[], trials: Trials): RowResult {
  const [metric] = row.metrics;
  const prefix = atSize(metric, "");
  const compareAt = (size: number) => compare({ ...row, metrics: [atSize(metric, size)] }, trials);
  const curve = Object.keys(trials[row.ours][0].metrics)
    .filter((name) => name.startsWith(prefix))
    .map((name) => Number(name.slice(prefix.length)))
    .filter((size) => size >= from && size <= to)
    .map((size): Point => [size, compareAt(size).ratio?.median ?? Number.NaN]);
  const [worst] = curve.reduce((a, b) => (a[1] <= b[1] ? a : b));
  return { ...compareAt(worst), notes: [`at size ${worst.toLocaleString("en-US")}`], curve };
}

export function summarise({ unit, rows }: Scenario, trials: Trials): RowResult[] {
  const everyPeer = Object.keys(trials).filter(
    (name) => name !== "unboxed" && !rows.some(({ ours }) => ours === name),
  );
  return rows.map(({ ours = "unboxed", peers = everyPeer, ...rest }, rowNumber) => {
    const row = { unit, ...rest, ours, peers };
    const result = row.sizes ? compareAtWorst(row, row.sizes, trials) : compare(row, trials);
    const notes = (rowNumber === 0 ? [ours, ...peers] : []).flatMap((name) =>
      Object.entries(trials[name][0].notes ?? {}).map(([key, text]) =>
        peers.length > 0 ? `${name} ${key} ${text}` : `${key} ${text}`,
      ),
    );
    return { ...result, notes: [...result.notes, ...notes] };
  });
}

/** Three significant digits, with no exponent. */
export function figure(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

function verdict({ ratio, floor, target }: RowResult): string {
  if (!ratio) return "";
  if (floor && ratio.median < floor) return `below the floor of ${floor}`;
  if (!target) return floor ? `meets the floor of ${floor}` : "";
  return `${ratio.median < target ? "below" : "meets"} the target of ${target}`;
}

export function formatRatio({ ratio }: RowResult): string {
  if (!ratio) return "";
  const spread = ratio.min < ratio.max ? ` (${figure(ratio.min)} to ${figure(ratio.max)})` : "";
  return `${figure(ratio.median)}×${spread}`;
}

export function formatCosts({ costs, unit, notes }: RowResult): string {
  const each = Object.entries(costs).map(([name, cost]) => `${name} ${figure(cost)}`);
  return [`${each.join(", ")} ${unit}`, ...notes].join("; ");
}

export function formatRow(row: RowResult): string {
  const parts = [formatRatio(row), formatCosts(row), verdict(row)];
  return `  ${row.label}: ${parts.filter(Boolean).join("; ")}`;
}
