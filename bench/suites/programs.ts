import { FAMILIES } from "../../examples/programs/constructors.js";
import { measure, PROGRAMS } from "../../examples/programs/measure.js";
import { type Row, type Scenario, type Trial, UNORDERED } from "../scenario.js";

export const title = "Whole programs";

function trial(name: string, family: string): Trial {
  const { answer, millis, mebibytes } = measure(name, family);
  return { metrics: { millis, mebibytes }, checksum: answer };
}

function rows(label: string, ours?: string): Row[] {
  return [
    { label: `${label}: time`, metrics: ["millis"], ours, target: 2 },
    { label: `${label}: peak memory`, metrics: ["mebibytes"], unit: "MiB", ours, target: 2 },
  ];
}

export const scenarios: Scenario[] = Object.entries(PROGRAMS).map(([name, { title }]) => ({
  id: `programs/${name}`,
  unit: "ms",
  headline: true,
  // What warming leaves behind would be reused by the program, and hide part of our peak.
  cold: true,
  contenders: Object.fromEntries(
    Object.keys(FAMILIES).map((family) => [family, () => trial(name, family)]),
  ),
  rows: [...rows(title), ...rows(`${title}, unordered`, UNORDERED)],
}));
