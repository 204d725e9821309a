import type { Variant } from "../specialise.js";

export const collectionVariants: Variant[] = [];
