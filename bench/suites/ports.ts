import { graphDataStructure } from "../ports/graph-data-structure.js";
import { minisearch } from "../ports/minisearch.js";
import { type Port, runPort } from "../ports/port.js";
import { yjs } from "../ports/yjs.js";
import type { Row, Scenario } from "../scenario.js";

export const title = "Other people's programs";

type Goal = Pick<Row, "floor" | "target">;

function ported(
  id: string,
  port: Port,
  time: Goal = { floor: 0.9, target: 1 },
  memory: Goal = { floor: 0.95, target: 1 },
): Scenario {
  return {
    id: `ports/${id}`,
    unit: "ms",
    cold: true,
    contenders: { unboxed: () => runPort(port, port.patch), "as published": () => runPort(port) },
    rows: [
      { label: `${port.title}: time`, metrics: ["millis"], ...time },
      { label: `${port.title}: memory kept`, metrics: ["mebibytes"], unit: "MiB", ...memory },
    ],
  };
}

export const scenarios: Scenario[] = [
  ported("minisearch", minisearch, { floor: 1, target: 1.3 }, { floor: 1.1, target: 1.3 }),
  ported("yjs", yjs),
  ported("graph-data-structure", graphDataStructure),
];
