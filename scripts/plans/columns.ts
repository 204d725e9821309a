import type { Variant } from "../specialise.js";

export const columnVariants: Variant[] = [];
