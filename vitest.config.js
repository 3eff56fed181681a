import { defineConfig } from "vitest/config";

export default defineConfig({
  // No test measures time: the limit is only there to end a hang.
  test: { include: ["test/**/*.test.ts"], testTimeout: 300_000, maxWorkers: 2 },
});
