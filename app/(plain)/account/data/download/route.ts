import { route } from "@/app/_request/route";
import { downloadOwnData } from "@/lib/accounts/download";
import { fileResponse } from "@/lib/files/response";

export const GET = route(async ({ actor }) => fileResponse(await downloadOwnData(actor), "private, no-store"));
