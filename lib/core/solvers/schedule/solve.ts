import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { programPath } from "@/lib/core/package/paths";
import { Random } from "../random";
import { firstLayout } from "./first-layout";
import { isBetter, type Problem, type Solution } from "./problem";

export type SearchOrder = { problem: Problem; seed: number; endsAt: number; stop: Int32Array };

export type SolveOptions = {
  seconds: number;
  seed?: number;
  /** Ends the search early, with the best found so far. */
  signal?: AbortSignal;
  onImproved?: (best: Solution) => void;
};

const MAX_THREADS = 8;

/** One search for each core, from different seeds. Throws `DoesNotFit` if the talks cannot all be given a place. */
export async function solveSchedule(
  given: Problem,
  { seconds, seed = 1, signal, onImproved }: SolveOptions,
): Promise<Solution> {
  const endsAt = Date.now() + seconds * 1000;
  const problem = { ...given, start: firstLayout(given, new Random(seed)) };
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const halt = (): void => void Atomics.store(stop, 0, 1);
  if (signal?.aborted) halt();
  signal?.addEventListener("abort", halt);

  let best: Solution = { layout: problem.start, cost: Infinity, violations: Infinity };
  const search = (thread: number): Promise<unknown> => {
    const workerData: SearchOrder = { problem, seed: seed * MAX_THREADS + thread, endsAt, stop };
    const worker = new Worker(programPath("schedule-search"), { workerData, execArgv: [] });
    worker.on("message", (found: Solution) => {
      if (!isBetter(found, best)) return;
      best = found;
      onImproved?.(best);
      if (best.violations === 0 && best.cost <= 0) halt();
    });
    return once(worker, "exit");
  };
  await Promise.all(
    Array.from({ length: Math.min(MAX_THREADS, availableParallelism()) }, (_, thread) => search(thread)),
  ).finally(halt);
  return best;
}
