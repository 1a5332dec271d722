import { conferenceRoute } from "@/app/_request/sensitive";
import { fileResponse } from "@/lib/platform/files/response";
import { downloadBundle } from "@/lib/workflows/exchange/bundle/download";

export const GET = conferenceRoute(async ({ scope }) => fileResponse(await downloadBundle(scope), "no-store"));
