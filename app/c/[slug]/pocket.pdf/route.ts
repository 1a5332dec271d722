import { conferenceRoute } from "@/app/_request/route";
import { getPocketProgramme } from "@/lib/features/proceedings/queries/pocket";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute(async ({ scope }) => fileResponse(await getPocketProgramme(scope)));
