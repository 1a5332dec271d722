import { conferenceRoute } from "@/app/_request/route";
import { printSheets } from "@/lib/features/programme/queries/exports/sheets";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute(async ({ scope }) => fileResponse(await printSheets(scope, "chairs")));
