import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const SLOWEST = /two-worlds|access\/table|runtime\/(start|faults)|simulation|query-count|robustness|rush/;

/** A clean clone knows no durations, and a long file that starts last would leave a core idle. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort(
      (a, b) => Number(SLOWEST.test(b.moduleId)) - Number(SLOWEST.test(a.moduleId)),
    );
  }
}

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)).replace(/\/$/, "") } },
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: "tests/support/postgres.ts",
    // An odd zone, so that anything that leans on the server's own shows.
    env: { TZ: "Pacific/Chatham", PLENUM_LOG: "silent", DATABASE_URL: "", SMTP_URL: "", PLENUM_URL: "" },
    // One more than CI has cores, since the tests of processes spend much of their time waiting.
    maxWorkers: 3,
    // Files share their worker, and so its loaded modules. Each has a database of its own.
    isolate: false,
    sequence: { sequencer: SlowestFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
