import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { getEditionFile } from "@/lib/proceedings/editions";

export const GET = conferenceRoute<{ edition: string }>(async ({ scope, params }) =>
  fileResponse(await getEditionFile(scope, params.edition)),
);
