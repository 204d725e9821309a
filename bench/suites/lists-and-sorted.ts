import type { Scenario } from "../scenario.js";

export const title = "Lists and sorted";

export const scenarios: Scenario[] = [];
