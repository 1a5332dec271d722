import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { getPocketProgramme } from "@/lib/proceedings/pocket";

export const GET = conferenceRoute(async ({ scope }) => fileResponse(await getPocketProgramme(scope)));
