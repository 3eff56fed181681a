import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** Node itself loads the files of `src`, through `test/support/worker.js`. */
const source = fileURLToPath(new URL("src/", import.meta.url));
const inSource = new RegExp(`^${source.replace(/[^\w/]/g, "\\$&")}`);

/**
 * V8 counts on a spare core, to optimise code and to collect garbage. The tests have none, and make
 * thousands of parsers that each run briefly. Only Node 20 knows the last flag.
 */
const V8_FLAGS = [
  "--single-threaded-gc",
  "--min-semi-space-size=64",
  "--max-semi-space-size=64",
  "--no-turbo-inlining",
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=1000000"] : []),
];

/** Begins with the files that have slow tests, so that no core idles at the end. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => /tag.*\bslow\b/.test(readFileSync(moduleId, "utf8"));
    const sorted = await super.sort(files);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    tags: [{ name: "slow", description: "Left out of `npm run test:quick`." }],
    sequence: { sequencer: SlowFirst },
    maxWorkers: availableParallelism(),
    // The files of one worker share their modules, which are then loaded and optimised once.
    isolate: false,
    server: { deps: { external: [inSource] } },
    execArgv: [`--import=${new URL("test/support/worker.js", import.meta.url)}`, ...V8_FLAGS],
    // No test measures time: the limits are only there to end a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
