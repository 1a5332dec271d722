import { typesettingRoute } from "@/app/_request/typesetting";
import { getPocketProgramme } from "@/lib/features/proceedings/queries/pocket";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = typesettingRoute(async ({ scope }) => fileResponse(await getPocketProgramme(scope)));
