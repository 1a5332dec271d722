import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { getLinkCard } from "@/lib/proceedings/site/images";

export const GET = conferenceRoute(async ({ scope }) =>
  fileResponse(await getLinkCard(scope), "private, max-age=3600"),
);
