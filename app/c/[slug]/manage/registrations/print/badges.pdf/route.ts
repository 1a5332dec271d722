import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { getBadgeSheets } from "@/lib/registration/documents/badges";

export const GET = conferenceRoute(async ({ scope }) => fileResponse(await getBadgeSheets(scope)));
