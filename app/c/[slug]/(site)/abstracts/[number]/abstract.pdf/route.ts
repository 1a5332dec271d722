import { typesettingRoute } from "@/app/_request/typesetting";
import { getOffprint } from "@/lib/features/proceedings/queries/abstract-pdf";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = typesettingRoute<{ number: string }>(async ({ scope, params }) =>
  fileResponse(await getOffprint(scope, params.number)),
);
