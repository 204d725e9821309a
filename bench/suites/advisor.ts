import { measure } from "../../examples/programs/measure.js";
import { minisearch } from "../ports/minisearch.js";
import { runPort } from "../ports/port.js";
import type { Scenario, Trial } from "../scenario.js";

export const title = "A program under the advisor";

function watched(id: string, label: string, run: () => Trial | Promise<Trial>): Scenario {
  async function underAdvisor(): Promise<Trial> {
    await import("unboxed/advisor");
    // Its report would land among the results.
    process.removeAllListeners("exit");
    return run();
  }
  return {
    id: `advisor/${id}`,
    unit: "ms",
    cold: true,
    contenders: { unboxed: underAdvisor, "without it": run },
    rows: [{ label, metrics: ["millis"], floor: 0.4, target: 0.8 }],
  };
}

function bytePairs(): Trial {
  const { answer, millis } = measure("byte-pairs", "built-ins");
  return { metrics: { millis }, checksum: answer };
}

export const scenarios: Scenario[] = [
  watched("minisearch", "MiniSearch, which makes many small maps", () => runPort(minisearch)),
  watched("byte-pairs", "Byte-pair merges, which do little but write to tables", bytePairs),
];
