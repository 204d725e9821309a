import type { Scenario } from "../scenario.js";

export const title = "Lookups";

export const scenarios: Scenario[] = [];
