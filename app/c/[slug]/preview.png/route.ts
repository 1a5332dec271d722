import { conferenceRoute } from "@/app/_request/route";
import { getLinkCard } from "@/lib/features/proceedings/queries/site/images";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute(async ({ scope }) =>
  fileResponse(await getLinkCard(scope), "private, max-age=3600"),
);
