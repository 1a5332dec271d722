import { startWorker } from "@/lib/platform/jobs/worker";
import { runSupervised } from "@/lib/platform/runtime/supervise";
import { ALL_JOBS } from "@/lib/workflows/jobs";

await runSupervised(() => startWorker(ALL_JOBS));
