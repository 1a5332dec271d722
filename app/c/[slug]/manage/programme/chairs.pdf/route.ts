import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { printSheets } from "@/lib/programme/sheets";

export const GET = conferenceRoute(async ({ scope }) => fileResponse(await printSheets(scope, "chairs")));
