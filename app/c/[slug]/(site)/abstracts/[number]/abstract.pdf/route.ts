import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { getOffprint } from "@/lib/proceedings/abstract-pdf";

export const GET = conferenceRoute<{ number: string }>(async ({ scope, params }) =>
  fileResponse(await getOffprint(scope, params.number)),
);
