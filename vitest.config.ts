import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    // The collections are tested as they ship, loaded by Node itself.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: "100%",
    execArgv: ["--expose-gc"],
    // No test asserts a time; this only keeps a slow machine from failing one.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
