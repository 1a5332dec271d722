import { startWorker } from "@/lib/jobs/worker";
import { runSupervised } from "@/lib/runtime/supervise";
import { ALL_JOBS } from "./jobs";

await runSupervised(() => startWorker(ALL_JOBS));
