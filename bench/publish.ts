// Writes docs/performance.md and its chart from the last whole run on each of the two Nodes.
import { writeFileSync } from "node:fs";
import { drawChart } from "./chart.js";
import { formatCosts, formatRatio, type Report, type RowResult, readReport } from "./results.js";
import { SUITES, type Suite } from "./scenario.js";

const reports = [readReport("oldest"), readReport("newest")];
const [oldest] = reports;
const suites: Suite[] = await Promise.all(SUITES.map((name) => import(`./suites/${name}.js`)));

function rowsOf({ node, rows }: Report, id: string): RowResult[] {
  if (rows[id]) return rows[id];
  throw new Error(`Node ${node} has no figures for ${id}: run it with --update`);
}

const line = (cells: string[]) => `| ${cells.join(" | ")} |`;

function cell(row: RowResult): string {
  if (!row.ratio) return formatCosts(row);
  const { median } = row.ratio;
  const mark = median < (row.floor ?? 0) ? " ‡" : median < (row.target ?? 0) ? " †" : "";
  return `**${formatRatio(row)}**${mark}<br>${formatCosts(row)}`;
}

const sections = suites.map(({ title, scenarios }) => {
  const [rows, newest] = reports.map((report) => scenarios.flatMap(({ id }) => rowsOf(report, id)));
  const body = rows.map((row, i) => {
    const goals = row.floor || row.target ? `${row.floor ?? "–"} / ${row.target ?? "–"}` : "";
    return line([row.label, goals, cell(row), cell(newest[i])]);
  });
  const head = ["Work", "Floor / target", ...reports.map(({ node }) => `Node ${node}`)];
  return [`## ${title}\n`, line(head), line(head.map(() => "---")), ...body].join("\n");
});

const page = `# Performance

Measured on ${oldest.machine}. \`npm run bench:publish\` writes this page.
[Benchmarks](benchmarks.md) has the method, and what limits the rows that miss their goals.

Each ratio is the best peer's cost over ours, so above 1 \`unboxed\` is ahead. It is the median of ${oldest.rounds}
rounds, with the least and the greatest in brackets; a row without brackets ran once. Under it are the
costs themselves. † marks a ratio below our target, ‡ one below our floor.

${sections.join("\n\n")}
`;

writeFileSync(new URL("../docs/performance.md", import.meta.url), page);
writeFileSync(new URL("../docs/performance.svg", import.meta.url), drawChart(oldest));
