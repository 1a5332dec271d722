import { conferenceRoute } from "@/app/_request/sensitive";
import { getBadgeSheets } from "@/lib/features/registration/queries/badges";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute(async ({ scope }) => fileResponse(await getBadgeSheets(scope)));
