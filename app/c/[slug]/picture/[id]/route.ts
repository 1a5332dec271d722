import { conferenceRoute } from "@/app/_request/route";
import { getSitePicture } from "@/lib/features/proceedings/queries/site/images";
import { fileResponse } from "@/lib/platform/files/response";

// A new picture has a new id, so a browser may keep this one.
export const GET = conferenceRoute<{ id: string }>(async ({ scope, params }) =>
  fileResponse(await getSitePicture(scope, params.id), "private, max-age=31536000, immutable"),
);
