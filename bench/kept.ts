// What `run.ts` leaves for `publish.ts`: a file for each scenario, in a folder for each Node.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { Trials } from "./results.js";

export interface Measurement {
  /** The version, such as `20.20.2`. */
  readonly node: string;
  readonly machine: string;
  /** What all its rounds took. */
  readonly seconds: number;
  readonly trials: Trials;
}

const FOLDER = new URL("results/node/", import.meta.url);

const fileOf = (node: string, id: string) =>
  new URL(`${node}/${id.replaceAll("/", "_")}.json`, FOLDER);

export const roundsOf = ({ trials }: Measurement): number => Object.values(trials)[0]?.length ?? 0;

export function keep(id: string, measurement: Measurement): void {
  const file = fileOf(measurement.node, id);
  mkdirSync(new URL(".", file), { recursive: true });
  writeFileSync(file, JSON.stringify(measurement));
}

export function discard(node: string, id: string): void {
  rmSync(fileOf(node, id), { force: true });
}

export function readKept(node: string, id: string): Measurement | undefined {
  const file = fileOf(node, id);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

/** The versions of Node that have results, the oldest first. */
export function keptNodes(): string[] {
  const versions = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
  return versions.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}
