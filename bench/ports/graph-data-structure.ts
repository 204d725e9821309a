import type * as Package from "graph-data-structure";
import { distinctInts, skewedRanks } from "../random.js";
import { digestOf } from "./input.js";
import type { Port } from "./port.js";

const NODES = 50_000;
/** Most nodes have a few edges, and some have this many. */
const MOST_EDGES = 30;

export const graphDataStructure: Port<typeof Package> = {
  title: "graph-data-structure: build and sort 50,000 nodes",
  file: "graph-data-structure/dist/index.mjs",
  patch: {
    prelude: 'import { Int32Map, Int32Set } from "unboxed";',
    // Each node has a set of neighbours and a map of weights.
    edits: [
      ["new Set", "new Int32Set"],
      ["new Map", "new Int32Map"],
    ],
  },
  prepare({ Graph, topologicalSort }) {
    const next = distinctInts(1);
    const below = (limit: number) => (next() >>> 0) % limit;
    // Edges lead to lower numbers, so there is no cycle.
    const edges = Array.from(skewedRanks(NODES, MOST_EDGES)).flatMap((rank, i) =>
      Array.from({ length: rank + 1 }, () => [i + 2, 1 + below(i + 1), 1 + below(100)]),
    );
    return () => {
      const graph = new Graph<number>();
      for (const [from, to, weight] of edges) graph.addEdge(from, to, weight);
      const order = topologicalSort(graph);
      let total = 0;
      for (const from of order) {
        for (const to of graph.adjacent(from) ?? []) total += graph.getEdgeWeight(from, to);
      }
      return { kept: graph, digest: () => digestOf([order, total]) };
    };
  },
};
