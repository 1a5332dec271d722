import { conferenceRoute } from "@/app/_request/route";
import { exportFrabJson } from "@/lib/features/programme/queries/exports/frab";
import { feedResponse } from "../feed";

export const GET = conferenceRoute(async ({ scope }) => feedResponse(await exportFrabJson(scope), "application/json"));
