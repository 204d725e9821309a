// For tools that never run in a browser. The "browser" field of package.json leaves them out there.
export { serveJest } from "./jest.js";
export { inspectIteratorAs } from "./printing.js";
