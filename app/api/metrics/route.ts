import { route } from "@/app/_request/route";
import { readMetrics } from "@/lib/workflows/operations/metrics";

export const GET = route(
  async ({ request }) =>
    new Response(await readMetrics(request.headers.get("authorization")), {
      headers: { "Content-Type": "text/plain; version=0.0.4; charset=utf-8", "Cache-Control": "no-store" },
    }),
);
