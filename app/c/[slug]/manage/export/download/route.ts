import { conferenceRoute } from "@/app/_request/route";
import { downloadBundle } from "@/lib/exchange/bundle-download";
import { fileResponse } from "@/lib/files/response";

export const GET = conferenceRoute(async ({ scope }) => fileResponse(await downloadBundle(scope), "no-store"));
