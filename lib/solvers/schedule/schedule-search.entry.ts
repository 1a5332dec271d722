import { parentPort, workerData } from "node:worker_threads";
import { anneal } from "./anneal";
import type { SearchOrder } from "./solve";

const { problem, seed, endsAt, stop }: SearchOrder = workerData;
const startedAt = Date.now();

parentPort?.postMessage(
  anneal(problem, seed, {
    progress: () => (Atomics.load(stop, 0) ? 1 : (Date.now() - startedAt) / Math.max(1, endsAt - startedAt)),
    report: (best) => parentPort?.postMessage(best),
  }),
);
