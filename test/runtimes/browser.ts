import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";

const HEADERS = {
  "Content-Security-Policy": "default-src 'self'",
  // These two allow SharedArrayBuffer.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** It also reports whether the policy is in force, so that the check can fail. */
const MAIN = `
  const report = (text) => fetch("/report?" + encodeURIComponent(text));
  let isStrict = false;
  try { new Function(""); } catch { isStrict = true; }
  import("/bundle.js").then(() => report(isStrict ? "ok" : "eval is allowed"), (error) => report(error.stack));`;

const FLAGS = [
  ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
  ...["--disable-background-networking", "--disable-component-update"],
  // Chromium refuses to start its sandbox as root.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** Loads a bundle in headless Chromium, under a policy without `unsafe-eval`. Gives "ok" or why not. */
export async function runInChromium(bundle, scratch, assets = {}) {
  const files = {
    ...assets,
    "/": ["text/html", '<script type="module" src="/main.js"></script>'],
    "/main.js": ["text/javascript", MAIN],
    "/bundle.js": ["text/javascript", bundle],
  };
  const server = createServer(({ url }, response) => {
    const [type, body] = files[url] ?? ["text/plain", ""];
    response.writeHead(200, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
    if (url.startsWith("/report?")) server.emit("report", decodeURIComponent(url.slice(8)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const page = `http://127.0.0.1:${server.address().port}/`;
  const args = [...FLAGS, `--user-data-dir=${join(scratch, "chromium")}`, page];
  const browser = spawn(process.env.CHROMIUM ?? "chromium", args, { stdio: "ignore" });
  const closed = new Promise((resolve) => browser.on("close", resolve));
  browser.on("error", () => server.emit("report", "put chromium on the PATH, or set CHROMIUM"));
  try {
    const [report] = await once(server, "report", { signal: AbortSignal.timeout(120_000) });
    return report;
  } finally {
    browser.kill();
    await closed;
    server.close();
  }
}
