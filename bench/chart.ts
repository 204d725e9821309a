export interface Line {
  readonly name: string;
  /** One for each size. */
  readonly costs: readonly number[];
}

export interface Chart {
  readonly title: string;
  /** Each ten times the one before. */
  readonly sizes: readonly string[];
  readonly lines: readonly Line[];
}

const [WIDTH, HEIGHT] = [720, 300];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, 700, 64, 256];
/** Told apart by their dashes too, for readers who cannot tell the colours. */
const STYLES = [
  'stroke="#6e7781" stroke-dasharray="6 4"',
  'stroke="#0969da"',
  'stroke="#d1623d" stroke-dasharray="12 3 2 3"',
];

const text = (x: number, y: number, content: string | number, attributes = "") =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${content}</text>`;

/** The least of 1, 2 or 5 times a power of ten of which five steps reach `greatest`. */
function stepFor(greatest: number): number {
  const power = 10 ** Math.floor(Math.log10(greatest / 5));
  return power * ([1, 2, 5].find((factor) => factor * power * 5 >= greatest) ?? 10);
}

/** Draws costs against size, on an axis from zero. */
export function drawChart({ title, sizes, lines }: Chart): string {
  const greatest = Math.max(...lines.flatMap(({ costs }) => costs));
  const step = stepFor(greatest);
  const steps = Math.ceil(greatest / step);
  const x = (i: number) => LEFT + 20 + (i / (sizes.length - 1)) * (RIGHT - LEFT - 40);
  const y = (cost: number) => BOTTOM - (cost / (steps * step)) * (BOTTOM - TOP);

  const grid = Array.from({ length: steps + 1 }, (_, i) => [
    `<path d="M${LEFT} ${y(i * step).toFixed(1)}H${RIGHT}" stroke="#d8dee4"/>`,
    text(LEFT - 8, y(i * step) + 4, i * step, 'text-anchor="end"'),
  ]);
  const drawn = lines.map(({ name, costs }, n) => {
    const stroke = `fill="none" stroke-width="2.5" ${STYLES[n]}`;
    const points = costs.map((cost, i) => `${x(i).toFixed(1)},${y(cost).toFixed(1)}`);
    const keyAt = LEFT + [0, 110, 300][n];
    return [
      `<polyline points="${points.join(" ")}" ${stroke}/>`,
      `<path d="M${keyAt} 44h32" ${stroke}/>`,
      text(keyAt + 38, 48, name),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="13" fill="#24292f">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 22, title, 'font-weight="bold"'),
    ...grid.flat(),
    ...sizes.map((size, i) => text(x(i), BOTTOM + 18, size, 'text-anchor="middle"')),
    text((LEFT + RIGHT) / 2, BOTTOM + 36, "entries", 'text-anchor="middle"'),
    ...drawn.flat(),
    "</svg>\n",
  ].join("\n");
}
