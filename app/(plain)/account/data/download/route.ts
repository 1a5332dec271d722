import { route } from "@/app/_request/route";
import { downloadOwnData } from "@/lib/workflows/accounts/download";

const headers = {
  "Content-Type": "application/zip",
  "Content-Disposition": 'attachment; filename="my-plenum-data.zip"',
  "Cache-Control": "private, no-store",
};

export const GET = route(async ({ actor }) => new Response(await downloadOwnData(actor), { headers }));
