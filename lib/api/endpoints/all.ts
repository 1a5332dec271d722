import type { Endpoint } from "../endpoint";
import { FILES } from "./files";
import { PROGRAMME } from "./programme";
import { PUBLIC } from "./public";
import { REGISTRATIONS } from "./registrations";
import { REVIEWS } from "./reviews";
import { SUBMISSIONS } from "./submissions";

export const GROUPS = {
  public: PUBLIC,
  submissions: [...SUBMISSIONS, ...FILES],
  reviews: REVIEWS,
  programme: PROGRAMME,
  registrations: REGISTRATIONS,
} satisfies Record<string, Endpoint[]>;

export const ENDPOINTS: Endpoint[] = Object.values(GROUPS).flat();
