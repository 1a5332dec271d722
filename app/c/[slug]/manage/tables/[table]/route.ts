import { conferenceRoute } from "@/app/_request/sensitive";
import { currentWords } from "@/app/_request/words";
import { fileResponse } from "@/lib/platform/files/response";
import { exportTeamTable } from "@/lib/workflows/exchange/sheets/export";

export const GET = conferenceRoute<{ table: string }>(async ({ scope, params, request }) => {
  const query = { ...Object.fromEntries(new URL(request.url).searchParams), locale: (await currentWords()).locale };
  return fileResponse(await exportTeamTable(scope, params.table, query));
});
