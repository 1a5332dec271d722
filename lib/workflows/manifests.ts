import { conferencesManifest } from "@/lib/features/conferences/manifest";
import { mailManifest } from "@/lib/features/mail/manifest";
import { peopleManifest } from "@/lib/features/people/manifest";
import { proceedingsManifest } from "@/lib/features/proceedings/manifest";
import { programmeManifest } from "@/lib/features/programme/manifest";
import { registrationManifest } from "@/lib/features/registration/manifest";
import { reviewsManifest } from "@/lib/features/reviews/manifest";
import { submissionsManifest } from "@/lib/features/submissions/manifest";
import { webhooksManifest } from "@/lib/features/webhooks/manifest";
import type { FeatureManifest, MailAudience, Reminder } from "@/lib/platform/manifest/manifest";
import { exchangeManifest } from "@/lib/workflows/exchange/manifest";

/** Menus and lists keep this order: what bears on the whole conference, and then its life from call to book. */
export const MANIFESTS: FeatureManifest[] = [
  conferencesManifest,

  mailManifest,
  submissionsManifest,
  reviewsManifest,
  programmeManifest,
  registrationManifest,
  peopleManifest,
  proceedingsManifest,
  exchangeManifest,
  webhooksManifest,
];

export const REMINDERS: Reminder[] = MANIFESTS.flatMap((manifest) => manifest.reminders ?? []);

export const AUDIENCES: MailAudience[] = MANIFESTS.flatMap((manifest) => manifest.audiences ?? []);
