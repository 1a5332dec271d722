import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { exportTable } from "@/lib/registration/exports";

export const GET = conferenceRoute<{ table: string }>(async ({ scope, params, request }) =>
  fileResponse(await exportTable(scope, params.table, Object.fromEntries(new URL(request.url).searchParams))),
);
