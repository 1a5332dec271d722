import { conferenceRoute } from "@/app/_request/route";
import { getEditionFile } from "@/lib/features/proceedings/queries/editions";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute<{ edition: string }>(async ({ scope, params }) =>
  fileResponse(await getEditionFile(scope, params.edition)),
);
