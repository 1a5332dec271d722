import { conferenceRoute } from "@/app/_request/sensitive";
import { exportTable } from "@/lib/features/registration/queries/exports";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute<{ table: string }>(async ({ scope, params, request }) =>
  fileResponse(await exportTable(scope, params.table, Object.fromEntries(new URL(request.url).searchParams))),
);
