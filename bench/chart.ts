// Draws ratios against size, in panels one above the other. Both axes are logarithmic.
import { label } from "./keys.js";
import type { Point } from "./results.js";

export interface Panel {
  readonly title: string;
  /** One for each name in the legend. A line may be empty. */
  readonly lines: readonly (readonly Point[])[];
}

const [WIDTH, LEFT, RIGHT] = [760, 56, 736];
const [HEAD, PANEL_HEIGHT, PLOT_TOP, PLOT_HEIGHT] = [84, 216, 28, 156];
const SIZES = [0, 1, 10, 100, 1000, 10_000, 100_000, 1_000_000];
/** Told apart by their dashes too, for readers who cannot tell the colours. */
const STYLES = [
  'stroke="#0969da"',
  'stroke="#d1623d" stroke-dasharray="9 2 2 2"',
  'stroke="#1a7f37" stroke-dasharray="5 3"',
  'stroke="#8250df" stroke-dasharray="2 2"',
].map((style) => `fill="none" stroke-width="1.8" stroke-linejoin="round" ${style}`);

const text = (x: number, y: number, content: string, attributes = "") =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${content}</text>`;

/** A logarithmic axis has no place for 0, so that stands where a half would. */
const logOf = (size: number) => Math.log2(Math.max(size * 2, 1));
const x = (size: number) => LEFT + (logOf(size) / logOf(Math.max(...SIZES))) * (RIGHT - LEFT);

function drawPanel({ title, lines }: Panel): string[] {
  const powers = lines.flat().map(([, ratio]) => Math.log2(ratio));
  const low = Math.floor(Math.min(-1, ...powers));
  const high = Math.ceil(Math.max(1, ...powers));
  const y = (power: number) => PLOT_TOP + ((high - power) / (high - low)) * PLOT_HEIGHT;
  const rules = Array.from({ length: high - low + 1 }, (_, i) => low + i).flatMap((power) => [
    `<path d="M${LEFT} ${y(power).toFixed(1)}H${RIGHT}" stroke="${power === 0 ? "#24292f" : "#d8dee4"}"/>`,
    text(
      LEFT - 8,
      y(power) + 4,
      power < 0 ? `1/${2 ** -power}` : `${2 ** power}×`,
      'text-anchor="end"',
    ),
  ]);
  const curves = lines.map((line, n) => {
    const points = line.map(
      ([size, ratio]) => `${x(size).toFixed(1)},${y(Math.log2(ratio)).toFixed(1)}`,
    );
    return `<polyline points="${points.join(" ")}" ${STYLES[n]}/>`;
  });
  return [
    text(LEFT, 16, title, 'font-weight="bold"'),
    `<path d="M${LEFT} ${y(0).toFixed(1)}H${RIGHT}V${y(low)}H${LEFT}z" fill="#f6f8fa"/>`,
    ...rules,
    ...SIZES.map((size) => text(x(size), y(low) + 18, label(size), 'text-anchor="middle"')),
    ...curves,
  ];
}

export function drawChart(title: string, names: string[], panels: Panel[]): string {
  const height = HEAD + panels.length * PANEL_HEIGHT + 16;
  const legend = names.flatMap((name, n) => {
    const [left, top] = [LEFT + (n >> 1) * 290, 46 + (n & 1) * 20];
    return [`<path d="M${left} ${top}h32" ${STYLES[n]}/>`, text(left + 38, top + 4, name)];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#24292f">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 22, title, 'font-weight="bold"'),
    ...legend,
    ...panels.flatMap((panel, i) => [
      `<g transform="translate(0 ${HEAD + i * PANEL_HEIGHT})">`,
      ...drawPanel(panel),
      "</g>",
    ]),
    text((LEFT + RIGHT) / 2, height - 10, "entries", 'text-anchor="middle"'),
    "</svg>\n",
  ].join("\n");
}
