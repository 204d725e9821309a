import { graphDataStructure } from "../ports/graph-data-structure.js";
import { tiktoken } from "../ports/js-tiktoken.js";
import { minisearch } from "../ports/minisearch.js";
import { type Port, runPort, type Side } from "../ports/port.js";
import { three } from "../ports/three.js";
import { yjs } from "../ports/yjs.js";
import type { Row, Scenario } from "../scenario.js";

export const title = "Other people's programs";

type Goal = Pick<Row, "floor" | "target">;

/** The goals are against the control, where there is one. */
function ported(
  id: string,
  port: Port,
  time: Goal = { floor: 0.9, target: 1 },
  memory: Goal = { floor: 0.95, target: 1 },
): Scenario {
  const peers: Side[] = port.hasControl ? ["control", "as published"] : ["as published"];
  const rowsAgainst = (peer: Side, hasGoals: boolean): Row[] => {
    const name = port.hasControl && hasGoals ? `${port.title}, against the control` : port.title;
    return [
      { label: `${name}: time`, metrics: ["millis"], ...(hasGoals && time) },
      { label: `${name}: time of a second run`, metrics: ["again"] },
      {
        label: `${name}: memory kept`,
        metrics: ["mebibytes"],
        unit: "MiB",
        ...(hasGoals && memory),
      },
    ].map((row) => ({ ...row, peers: [peer] }));
  };
  const sides: Side[] = ["unboxed", ...peers];
  return {
    id: `ports/${id}`,
    unit: "ms",
    cold: true,
    headline: true,
    contenders: Object.fromEntries(sides.map((side) => [side, () => runPort(port, side)])),
    rows: peers.flatMap((peer, i) => rowsAgainst(peer, i === 0)),
  };
}

const TWICE = { target: 2 };

export const scenarios: Scenario[] = [
  ported("minisearch", minisearch, { floor: 1, target: 1.3 }, { floor: 1.1, target: 1.3 }),
  ported("yjs", yjs),
  ported("graph-data-structure", graphDataStructure),
  ported("three", three, TWICE, {}),
  ported("js-tiktoken/prompt", tiktoken(200), TWICE, TWICE),
  ported("js-tiktoken/document", tiktoken(20_000), TWICE, TWICE),
];
