import { route } from "@/app/_request/route";
import { suggestInstitutions } from "@/lib/features/people/queries/institutions";

export const GET = route(async ({ request, actor }) => {
  const query = new URL(request.url).searchParams;
  const names = await suggestInstitutions(actor, query.get("q") ?? "", query.get("conference") ?? undefined);
  return Response.json(names, { headers: { "Cache-Control": "private, no-store" } });
});
