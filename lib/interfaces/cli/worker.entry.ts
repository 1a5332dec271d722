import { isMailUnderWay } from "@/lib/features/mail/commands/sender";
import { startWorker } from "@/lib/platform/jobs/worker";
import { runSupervised } from "@/lib/platform/runtime/supervise";
import { ALL_JOBS } from "@/lib/workflows/jobs";

// A mail whose acknowledgement is not waited for would go twice.
await runSupervised(() => startWorker(ALL_JOBS), isMailUnderWay);
