import { parentPort, workerData } from "node:worker_threads";
import { anneal } from "./anneal";
import type { SearchOrder } from "./solve";

const { problem, seed, endsAt, stop }: SearchOrder = workerData;
const startedAt = Date.now();

/** About a second of work. On an overloaded machine it is better to run late than to leave clashes. */
const LEAST_LOOKS = 3000;
let looks = 0;

function progress(): number {
  if (Atomics.load(stop, 0)) return 1;
  return Math.min(looks++ / LEAST_LOOKS, (Date.now() - startedAt) / Math.max(1, endsAt - startedAt));
}

parentPort?.postMessage(
  anneal(problem, seed, {
    progress,
    report: (best) => parentPort?.postMessage(best),
  }),
);
