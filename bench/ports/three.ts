import { createHash } from "node:crypto";
import { factorizeRows } from "unboxed/columns";
import type { Port } from "./port.js";

type Attribute = { readonly array: Uint8Array };
type Geometry = { readonly index: Attribute; readonly attributes: Record<string, Attribute> };
type Factorize = (rows: Float64Array, width: number) => ReturnType<typeof factorizeRows>;

interface Package {
  mergeVertices(geometry: unknown, tolerance: number, factorize: Factorize): Geometry;
}

const factorizeWithMap: Factorize = (rows, width) => {
  const seen = new Map<string, number>();
  const codes = new Int32Array(rows.length / width);
  const firstRows: number[] = [];
  for (let row = 0; row < codes.length; row++) {
    let key = "";
    for (let at = row * width; at < (row + 1) * width; at++) key += `${rows[at]},`;
    let code = seen.get(key);
    if (code === undefined) {
      code = firstRows.push(row) - 1;
      seen.set(key, code);
    }
    codes[row] = code;
  }
  return { codes, firstRows: Int32Array.from(firstRows) };
};

/** The package numbers the vertices in the order that the mesh uses them. */
const NUMBER_VERTICES = `
  const { codes, firstRows } = factorize(quantized, stride);
  const numbers = new Int32Array(firstRows.length).fill(-1);
  const sourceIndicesAll = new Uint32Array(firstRows.length);
  const newIndices = new Uint32Array(vertexCount);
  let nextIndex = 0;
  for (let i = 0; i < vertexCount; i++) {
    const row = indices ? indices.getX(i) : i;
    const code = codes[row];
    if (numbers[code] < 0) sourceIndicesAll[(numbers[code] = nextIndex++)] = row;
    newIndices[i] = numbers[code];
  }
`;

function digestOf({ index, attributes }: Geometry): string {
  const hash = createHash("sha256");
  for (const { array } of [index, ...Object.values(attributes)]) hash.update(array);
  return hash.digest("hex");
}

export const three: Port<Package> = {
  title: "three: mergeVertices on 720,000 vertices",
  file: "three/examples/jsm/utils/BufferGeometryUtils.js",
  hasControl: true,
  patch: {
    edits: [
      [/(?<=function mergeVertices\( geometry, tolerance = 1e-4) /, ", factorize "],
      // The package has a hash table of its own here, written by hand over typed arrays.
      [/let tableSize = 1;.*?(?=\/\/ generate result)/s, NUMBER_VERTICES],
    ],
  },
  async prepare({ mergeVertices }, side) {
    const { TorusKnotGeometry } = await import("three");
    // Each triangle has its own three vertices, as in an STL file. They have 8 numbers each.
    const mesh = new TorusKnotGeometry(10, 3, 1200, 100).toNonIndexed();
    const factorize = side === "control" ? factorizeWithMap : factorizeRows;
    return () => {
      const merged = mergeVertices(mesh, 1e-4, factorize);
      return { kept: merged, digest: () => digestOf(merged) };
    };
  },
};
