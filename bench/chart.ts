import { figure, type Report, type RowResult } from "./results.js";

/** The first row of each of these scenarios, as the chart names it. One that we lose is among them. */
const SPEED = {
  "tables/int32/1M": "Int32ToInt32Map against Map",
  "tables/long/1M": "LongSet against Set",
  "tables/float64/1M": "Float64Set against Set",
  "tables/string/fresh": "StringSet against Set, fresh strings",
  "tables/string/same": "StringSet against Set, the same strings again",
  "bulk/getMany": "getMany against a loop over Map",
  "caches/int32/500k": "500k-entry cache against the fastest peer",
};
const MEMORY = {
  "memory/int32": "Int32ToInt32Map against Map",
  "memory/long": "LongSet against Set",
  "memory/string": "StringSet against Set",
  "caches/memory": "Cache against the leanest peer",
};

const WIDTH = 760;
const BARS_START = 320;
const BARS_WIDTH = 380;
const ROW_HEIGHT = 26;

const text = (x: number, y: number, content: string, attributes = "") =>
  `<text x="${x.toFixed(1)}" y="${y}" ${attributes}>${content}</text>`;

/** Draws the headline ratios as bars from zero, with their spread and a line where they draw level. */
export function drawChart(report: Report): string {
  const ratioOf = (id: string) => report.rows[id][0].ratio as NonNullable<RowResult["ratio"]>;
  const longest = Math.max(...Object.keys({ ...SPEED, ...MEMORY }).map((id) => ratioOf(id).max));
  const x = (ratio: number) => Number((BARS_START + (ratio / longest) * BARS_WIDTH).toFixed(1));
  const shapes: string[] = [];
  let y = 0;

  function group(title: string, labels: Record<string, string>, colour: string): void {
    y += 32;
    shapes.push(text(16, y, title, 'font-weight="bold"'));
    const top = y + 6;
    for (const [id, label] of Object.entries(labels)) {
      const { median, min, max } = ratioOf(id);
      y += ROW_HEIGHT;
      shapes.push(
        text(BARS_START - 10, y, label, 'text-anchor="end"'),
        `<path d="M${x(0)} ${y - 4}H${x(median)}" stroke="${median < 1 ? "#d1623d" : colour}" stroke-width="17"/>`,
        `<path d="M${x(min)} ${y - 4}H${x(max)}" stroke="#24292f"/>`,
        text(x(Math.max(max, 1)) + 6, y, `${figure(Number(median.toPrecision(2)))}×`),
      );
    }
    shapes.push(`<path d="M${x(1)} ${top}V${y + 10}" stroke="#24292f" stroke-dasharray="3"/>`);
  }

  group("Times as fast", SPEED, "#6aa5e0");
  group("Times as lean", MEMORY, "#6cbf8b");
  y += 34;
  const caption = `Node ${report.node}; about 1M entries. Dashed: level with the peer. Whiskers: the spread of ${report.rounds} rounds.`;
  shapes.push(text(16, y, caption, 'font-size="12" fill="#57606a"'));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 16}" font-family="sans-serif" font-size="13" fill="#24292f">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
