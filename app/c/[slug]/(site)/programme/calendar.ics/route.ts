import { conferenceRoute } from "@/app/_request/route";
import { exportCalendar } from "@/lib/features/programme/queries/exports/ical";
import { feedResponse } from "../feed";

export const GET = conferenceRoute(async ({ scope, request }) =>
  feedResponse(
    await exportCalendar(scope, new URL(request.url).searchParams.get("agenda")?.replaceAll("\0", "")),
    "text/calendar",
  ),
);
