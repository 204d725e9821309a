import type { Scenario } from "../scenario.js";

export const title = "Text and bytes";

export const scenarios: Scenario[] = [];
