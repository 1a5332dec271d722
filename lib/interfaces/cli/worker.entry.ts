import { startWorker } from "@/lib/platform/jobs/worker";
import { runSupervised } from "@/lib/platform/runtime/supervise";
import { ALL_JOBS } from "./jobs";

await runSupervised(() => startWorker(ALL_JOBS));
