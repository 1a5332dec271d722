import { recurringJobs } from "@/lib/dashboard/jobs";
import type { Job } from "@/lib/jobs/queue";
import { deliveryJob } from "@/lib/mail/delivery";
import { proceedingsJobs } from "@/lib/proceedings/jobs";
import { scheduleJob } from "@/lib/programme/auto/job";
import { registrationJobs } from "@/lib/registration/jobs";
import { reviewJobs } from "@/lib/reviews/jobs";

/** Everything a worker can do. */
export const ALL_JOBS: Job<unknown>[] = [
  deliveryJob,
  ...recurringJobs,
  ...reviewJobs,
  ...registrationJobs,
  scheduleJob,
  ...proceedingsJobs,
];
