import { conferenceRoute } from "@/app/_request/route";
import { getOffprint } from "@/lib/features/proceedings/queries/abstract-pdf";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute<{ number: string }>(async ({ scope, params }) =>
  fileResponse(await getOffprint(scope, params.number)),
);
