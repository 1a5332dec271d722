import { conferenceRoute } from "@/app/_request/route";
import { textResponse } from "@/app/_request/text-response";
import { conferenceSitemap } from "@/lib/features/proceedings/queries/site/feeds";

export const GET = conferenceRoute(async ({ scope }) =>
  textResponse(await conferenceSitemap(scope), "application/xml"),
);
