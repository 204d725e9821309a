// Writes the docs' figures and charts from the results that `run.ts` has kept.
import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { drawChart } from "./chart.js";
import { keptNodes, readKept, roundsOf } from "./kept.js";
import { figure, formatCosts, formatRatio, type RowResult, summarise } from "./results.js";
import { type Scenario, SUITES, type Suite } from "./scenario.js";

const nodes = keptNodes();
if (nodes.length !== 2) {
  const found = nodes.join(", ") || "none";
  throw new Error(`Publishing takes two versions of Node, and bench/results/node has: ${found}`);
}
const nameOf = (node: string) => `Node ${node.split(".")[0]}`;
const suites: Suite[] = await Promise.all(SUITES.map((name) => import(`./suites/${name}.js`)));
const scenarios = suites.flatMap((suite) => suite.scenarios);
const fileAt = (path: string) => new URL(`../${path}`, import.meta.url);

const machines = new Set(
  nodes.flatMap((node) => scenarios.flatMap(({ id }) => readKept(node, id)?.machine ?? [])),
);
if (machines.size > 1) throw new Error(`The results are of several machines: ${[...machines]}`);
const [machine] = machines;

/** In the order of the scenario's rows, or `undefined` if it has not run on that Node. */
function rowsOf(scenario: Scenario, node: string): RowResult[] | undefined {
  const kept = readKept(node, scenario.id);
  return kept && summarise(scenario, kept.trials);
}

/** The same, for a chart or a summary, which cannot do without them. */
function requireRows(id: string, node: string): RowResult[] {
  const scenario = scenarios.find((each) => each.id === id);
  const rows = scenario && rowsOf(scenario, node);
  if (!rows) throw new Error(`${nameOf(node)} has no results for ${id}: run it`);
  return rows;
}

/** A row on each Node. */
function rowOnBoth(id: string, isIt: (row: RowResult) => boolean): RowResult[] {
  return nodes.map((node) => {
    const row = requireRows(id, node).find(isIt);
    if (!row) throw new Error(`${id} has no row for which ${isIt}`);
    return row;
  });
}

/** From the worst round to the best, on either Node. */
function range(rows: RowResult[]): string {
  const ratios = rows.flatMap(({ ratio }) => (ratio ? [ratio.min, ratio.max] : []));
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)].map((ratio) =>
    ratio < 10 ? ratio.toPrecision(2) : ratio.toFixed(0),
  );
  return least === most ? `${least}×` : `${least}–${most}×`;
}

/** What a table of ranges stands on. */
function basis(ids: string[]): string {
  const kept = nodes.flatMap((node) => ids.flatMap((id) => readKept(node, id) ?? []));
  const rounds = Math.min(...kept.map(roundsOf));
  if (rounds < 3) console.warn(`Some of these have under three rounds: ${ids.join(", ")}`);
  const runs = rounds === 1 ? "one run" : `${rounds} runs`;
  return `Each range is from the worst to the best of ${runs} on each of ${nodes.map(nameOf).join(" and ")}, on ${machine}.`;
}

function table(head: string[], body: string[][]): string {
  return [head, head.map(() => "---"), ...body]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

/** Replaces what stands between a page's marker of that name and the next `end`. */
function fillIn(path: string, name: string, ...paragraphs: string[]): void {
  const page = readFileSync(fileAt(path), "utf8");
  const marked = new RegExp(`(?<=<!-- measured: ${name} -->\n).*?(?=<!-- end -->)`, "s");
  if (!marked.test(page)) throw new Error(`${path} has no place for ${name}`);
  writeFileSync(
    fileAt(path),
    page.replace(marked, () => `\n${paragraphs.join("\n\n")}\n\n`),
  );
  execSync(`npx biome format --write ${path}`, { cwd: fileAt("") });
}

function writeFigures(): void {
  const cell = (row?: RowResult) => {
    if (!row) return "not measured";
    return row.ratio ? `**${formatRatio(row)}** ${formatCosts(row)}` : formatCosts(row);
  };
  const linesOf = (scenario: Scenario) => {
    const sides = nodes.map((node) => rowsOf(scenario, node));
    const lacking = nodes.filter((_, i) => !sides[i]).map(nameOf);
    if (lacking.length > 0)
      console.warn(`${scenario.id} has no results on ${lacking.join(" or ")}`);
    if (lacking.length === nodes.length) return [];
    return scenario.rows.map(({ label }, i) => [label, ...sides.map((rows) => cell(rows?.[i]))]);
  };
  const sections = suites.flatMap(({ title, scenarios }) => {
    const body = scenarios.flatMap(linesOf);
    return body.length > 0 ? [`## ${title}`, table(["Work", ...nodes.map(nameOf)], body)] : [];
  });
  const method = `Measured on ${machine}, with Node ${nodes.join(" and ")}.`;
  fillIn("docs/figures.md", "all", method, ...sections);
}

/** The lines of the chart: a name, the class, and the scenario of its speed. */
const LINES = [
  ["Int32ToInt32Map", "Int32ToInt32Map", "int32"],
  ["UnorderedInt32ToInt32Map", "UnorderedInt32ToInt32Map", "int32"],
  ["StringToInt32Map, fresh strings", "StringToInt32Map", "fresh-strings"],
  ["StringToInt32Map, the same string objects", "StringToInt32Map", "same-strings"],
];

function writeChart(name: string, node: string): void {
  /** Joins the ranges of size that the rows of one class and metric cover. */
  function curveOf(id: string, Class: string, metric: string) {
    const points = requireRows(id, node)
      .filter(({ label, metrics }) => label.startsWith(Class) && metrics[0].startsWith(metric))
      .flatMap(({ curve = [] }) => curve);
    return [...new Map(points)].sort(([a], [b]) => a - b);
  }
  const speed = (metric: string) =>
    LINES.map(([, Class, id]) => curveOf(`sizes/speed/${id}`, Class, metric));
  // Memory is the same for both kinds of string, so it has one line for them.
  const memory = LINES.slice(0, -1).map(([, Class]) =>
    curveOf(`sizes/memory/${Class.replace("Unordered", "")}`, Class, "bytes"),
  );
  const chart = drawChart(
    `The cost of Map over that of unboxed, on ${nameOf(node)}. Above 1×, unboxed is ahead.`,
    LINES.map(([legend]) => legend),
    [
      { title: "Memory. Up to 4,096 entries the keys are not counted", lines: memory },
      { title: "Time to build, from empty", lines: speed("build") },
      { title: "Time to get a key that is there", lines: speed("hit") },
    ],
  );
  mkdirSync(fileAt("docs/charts"), { recursive: true });
  writeFileSync(fileAt(`docs/charts/${name}.svg`), chart);
}

/** A line for each pair of contenders in a whole program. */
function programLines({ id, rows }: Scenario): string[][] {
  return rows
    .filter(({ metrics }) => metrics[0] === "millis")
    .map(({ label }) => {
      const name = label.replace(/: time$/, "");
      const [time, memory] = ["millis", "mebibytes"].map((metric) =>
        rowOnBoth(id, (row) => row.label.startsWith(`${name}: `) && row.metrics[0] === metric),
      );
      // Our own cost comes first.
      const costs = [time, memory].map(
        ([{ costs, unit }]) => `${figure(Object.values(costs)[1])} ${unit}`,
      );
      return [name, range(time), range(memory), costs.join(", ")];
    });
}

function programTable(lines: string[][]): string {
  const head = ["Program", "Speed", "Leanness", `Without \`unboxed\`, on ${nameOf(nodes[0])}`];
  return table(head, lines);
}

function writePrograms(): void {
  const programs = scenarios.filter(({ id }) => /^(ports|programs)\//.test(id));
  const lines = programs.flatMap(programLines);
  const method = basis(programs.map(({ id }) => id));
  fillIn("docs/performance.md", "programs", programTable(lines), method);
  // One that only swaps constructors, and one that was ported, beside its control.
  const shown = lines.filter(([name]) => /^MiniSearch|^js-tiktoken.*control$/.test(name));
  fillIn("README.md", "programs", programTable(shown));
}

function writeHandWritten(): void {
  const sides = nodes.map((node) => requireRows("hand-written/int32", node));
  const body = sides[0].map(({ label }, i) => [
    label,
    ...sides.map((rows) => formatRatio(rows[i])),
  ]);
  fillIn("docs/performance.md", "hand-written", table(["Work", ...nodes.map(nameOf)], body));
}

/** The README's lines: the class, the built-in, and the scenarios of its speed and its memory. */
const HEADLINES = [
  ["Int32ToInt32Map", "`Map`", "lookups/int32/1M", "memory/int32"],
  ["UnorderedInt32ToInt32Map", "`Map`", "lookups/int32/1M", "memory/unordered"],
  ["LongSet", "`Set`", "lookups/long/1M", "memory/long"],
  ["UnorderedLongSet", "`Set`", "lookups/long/1M", "memory/unordered-long"],
  ["StringSet", "`Set`, on fresh strings", "tables/string/fresh", "memory/string"],
];

function writeHeadlines(): void {
  const body = HEADLINES.map(([Class, builtin, speed, memory]) => [
    `\`${Class}\` against ${builtin}`,
    ...["hit", "miss", "insert"]
      .map((metric) =>
        rowOnBoth(speed, (row) => row.label.startsWith(Class) && `${row.metrics}` === metric),
      )
      .map(range),
    range(rowOnBoth(memory, () => true)),
  ]);
  const head = ["A million keys", "Key present", "Key absent", "Insert", "Memory"];
  fillIn("README.md", "headlines", table(head, body), basis(HEADLINES.map(([, , speed]) => speed)));
}

// A part that lacks its results does not hold up the others.
for (const write of [
  writeFigures,
  writePrograms,
  writeHandWritten,
  writeHeadlines,
  () => writeChart("sizes", nodes[0]),
  () => writeChart("sizes-newest", nodes[1]),
]) {
  try {
    write();
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}
