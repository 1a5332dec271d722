import { conferenceRoute } from "@/app/_request/route";
import { getLogo } from "@/lib/features/conferences/queries";
import { fileResponse } from "@/lib/platform/files/response";

// A new logo has a new id, so a browser may keep this one.
export const GET = conferenceRoute<{ id: string }>(async ({ scope, params }) =>
  fileResponse(await getLogo(scope, params.id), "private, max-age=31536000, immutable"),
);
