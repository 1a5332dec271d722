import { deliveryJob } from "@/lib/features/mail/delivery";
import { proceedingsJobs } from "@/lib/features/proceedings/jobs";
import { scheduleJob } from "@/lib/features/programme/auto/job";
import { registrationJobs } from "@/lib/features/registration/jobs";
import { reviewJobs } from "@/lib/features/reviews/jobs";
import type { Job } from "@/lib/platform/jobs/queue";
import { recurringJobs } from "@/lib/workflows/dashboard/jobs";

/** Everything a worker can do. */
export const ALL_JOBS: Job<unknown>[] = [
  deliveryJob,
  ...recurringJobs,
  ...reviewJobs,
  ...registrationJobs,
  scheduleJob,
  ...proceedingsJobs,
];
