// Takes the place of server-tools.ts in a bundle for browsers.
export function serveJest(): void {}
export function inspectIteratorAs(): void {}
