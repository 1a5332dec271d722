import { conferenceRoute } from "@/app/_request/route";
import { textResponse } from "@/app/_request/text-response";
import { newsFeed } from "@/lib/features/proceedings/queries/site/feeds";

export const GET = conferenceRoute(async ({ scope }) => textResponse(await newsFeed(scope), "application/atom+xml"));
