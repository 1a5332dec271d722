import type { Endpoint } from "../endpoint";
import { CHAIRING } from "./chairing";
import { FILES } from "./files";
import { REGISTRATION_GROUPS } from "./groups";
import { IMPORTS } from "./imports";
import { PAYMENTS } from "./payments";
import { PROGRAMME } from "./programme";
import { PUBLIC } from "./public";
import { PUBLICATIONS } from "./publications";
import { REGISTRATIONS } from "./registrations";
import { REVIEWS } from "./reviews";
import { SUBMISSIONS } from "./submissions";
import { WEBHOOKS } from "./webhooks";

export const GROUPS = {
  public: PUBLIC,
  submissions: [...SUBMISSIONS, ...FILES],
  reviews: [...REVIEWS, ...PUBLICATIONS, ...CHAIRING],
  programme: PROGRAMME,
  registrations: [...REGISTRATIONS, ...REGISTRATION_GROUPS, ...PAYMENTS],
  imports: IMPORTS,
  webhooks: WEBHOOKS,
} satisfies Record<string, Endpoint[]>;

export const ENDPOINTS: Endpoint[] = Object.values(GROUPS).flat();
