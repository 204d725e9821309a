// Writes the docs' figures and charts from the last whole run on each of the two Nodes.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { drawChart } from "./chart.js";
import {
  figure,
  formatCosts,
  formatRatio,
  type Report,
  type RowResult,
  readReport,
} from "./results.js";
import { type Scenario, SUITES, type Suite } from "./scenario.js";

const reports = [readReport("oldest"), readReport("newest")];
const [oldest] = reports;
const suites: Suite[] = await Promise.all(SUITES.map((name) => import(`./suites/${name}.js`)));
const fileAt = (path: string) => new URL(`../${path}`, import.meta.url);

/** Empty if the run left the scenario out. */
const rowsOf = ({ rows }: Report, id: string): RowResult[] => rows[id] ?? [];

function rowNamed(label: string, report = oldest): RowResult {
  const row = Object.values(report.rows)
    .flat()
    .find((each) => each.label === label);
  if (!row) throw new Error(`Node ${report.node} has no row "${label}": run it with --update`);
  return row;
}

function table(head: string[], body: string[][]): string {
  return [head, head.map(() => "---"), ...body]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

/** Replaces what stands between a page's two markers. */
function fillIn(path: string, text: string): void {
  const page = readFileSync(fileAt(path), "utf8");
  const marked = /(?<=<!-- measured -->\n).*(?=<!-- end -->)/s;
  if (!marked.test(page)) throw new Error(`${path} has no place for figures`);
  writeFileSync(
    fileAt(path),
    page.replace(marked, () => `\n${text}\n\n`),
  );
}

const times = ({ ratio }: RowResult) => `${ratio?.median.toFixed(1)}×`;
const nodes = reports.map(({ node }) => `Node ${node.split(".")[0]}`);

function writeFigures(): void {
  const cell = (row?: RowResult) => {
    if (!row) return "not measured";
    return row.ratio ? `**${formatRatio(row)}** ${formatCosts(row)}` : formatCosts(row);
  };
  const linesOf = ({ id }: Scenario) => {
    const sides = reports.map((report) => rowsOf(report, id));
    const lacking = nodes.filter((_, i) => sides[i].length === 0);
    if (lacking.length > 0) console.warn(`${id} has no figures on ${lacking.join(" or ")}`);
    const labels = new Set(sides.flat().map(({ label }) => label));
    return Array.from(labels, (label) => [
      label,
      ...sides.map((rows) => cell(rows.find((row) => row.label === label))),
    ]);
  };
  const sections = suites.flatMap(({ title, scenarios }) => {
    const body = scenarios.flatMap(linesOf);
    return body.length > 0 ? [`## ${title}\n\n${table(["Work", ...nodes], body)}`] : [];
  });
  const versions = reports.map(({ node }) => node).join(" and ");
  const method = `Measured on ${oldest.machine}, with Node ${versions}, in up to ${Math.max(...reports.map(({ rounds }) => rounds))} rounds.`;
  fillIn("docs/figures.md", [method, ...sections].join("\n\n"));
}

/** The lines of the chart: a name, the class, and the scenario of its speed. */
const LINES = [
  ["Int32ToInt32Map", "Int32ToInt32Map", "int32"],
  ["UnorderedInt32ToInt32Map", "UnorderedInt32ToInt32Map", "int32"],
  ["StringToInt32Map, fresh strings", "StringToInt32Map", "fresh-strings"],
  ["StringToInt32Map, the same string objects", "StringToInt32Map", "same-strings"],
];

function writeChart(name: string, report: Report, node: string): void {
  /** Joins the ranges of size that the rows of one class and metric cover. */
  function curveOf(id: string, Class: string, metric: string) {
    const points = rowsOf(report, id)
      .filter(({ label, metrics }) => label.startsWith(Class) && metrics[0].startsWith(metric))
      .flatMap(({ curve = [] }) => curve);
    if (points.length === 0) throw new Error(`${node} has no ${id}: run it with --update`);
    return [...new Map(points)].sort(([a], [b]) => a - b);
  }
  const speed = (metric: string) =>
    LINES.map(([, Class, id]) => curveOf(`sizes/speed/${id}`, Class, metric));
  // Memory is the same for both kinds of string, so it has one line for them.
  const memory = LINES.slice(0, -1).map(([, Class]) =>
    curveOf(`sizes/memory/${Class.replace("Unordered", "")}`, Class, "bytes"),
  );
  const chart = drawChart(
    `The cost of Map over that of unboxed, on ${node}. Above 1×, unboxed is ahead.`,
    LINES.map(([legend]) => legend),
    [
      { title: "Memory. Up to 4,096 entries the keys are not counted", lines: memory },
      { title: "Time to build, from empty", lines: speed("build") },
      { title: "Time to get a key that is there", lines: speed("hit") },
    ],
  );
  writeFileSync(fileAt(`docs/charts/${name}.svg`), chart);
}

/** Each scenario of these suites has a row of time and one of memory, then those of any other contender. */
function writePrograms(): void {
  const bodyOf = (suite: string) =>
    suites[SUITES.indexOf(suite)].scenarios
      .map(({ id }) => rowsOf(oldest, id))
      .filter((rows) => rows.length >= 2)
      .map(([time, memory, ...others]) => {
        const gain = ([fast, lean]: RowResult[]) =>
          lean ? `${times(fast)} as fast, ${times(lean)} as lean` : "";
        const [millis, bytes] = [time, memory].map(
          ({ costs, unit }) => `${figure(Object.values(costs)[1])} ${unit}`,
        );
        return [
          time.label.replace(/: time$/, ""),
          `${millis}, ${bytes}`,
          gain([time, memory]),
          gain(others.filter(({ label }) => label.includes("unordered"))),
        ];
      });
  const head = [`On ${nodes[0]}`, "Built-ins", "`unboxed`", "`unboxed/unordered`"];
  fillIn("docs/performance.md", table(head, ["ports", "programs"].flatMap(bodyOf)));
}

function writeHeadlines(): void {
  const body = [
    ["Int32ToInt32Map", "Map"],
    ["UnorderedInt32ToInt32Map", "Map"],
    ["LongSet", "Set"],
    ["UnorderedLongSet", "Set"],
  ].map(([Class, builtin]) => [
    `\`${Class}\` against \`${builtin}\``,
    ...["hit", "miss", "insert"].map((work) => times(rowNamed(`${Class}, 1M: ${work}`))),
    times(rowNamed(Class)),
  ]);
  fillIn(
    "README.md",
    table(
      [`A million keys, on ${nodes[0]}`, "Key present", "Key absent", "Insert", "Memory"],
      body,
    ),
  );
}

mkdirSync(fileAt("docs/charts"), { recursive: true });
writeChart("sizes", oldest, nodes[0]);
writeChart("sizes-newest", reports[1], nodes[1]);
writeFigures();
writePrograms();
writeHeadlines();
