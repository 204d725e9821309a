export type { FileOptions, Progress } from "./file-options.js";
export { load } from "./load.js";
export { save } from "./save.js";
