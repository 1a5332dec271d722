import { conferenceRoute } from "@/app/_request/route";
import { exportFrabXml } from "@/lib/features/programme/queries/exports/frab";
import { feedResponse } from "../feed";

export const GET = conferenceRoute(async ({ scope }) => feedResponse(await exportFrabXml(scope), "application/xml"));
