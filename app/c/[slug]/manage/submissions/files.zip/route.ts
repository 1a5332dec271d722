import { conferenceRoute } from "@/app/_request/route";
import { submissionArchive } from "@/lib/features/submissions/queries/archive";

export const GET = conferenceRoute(async ({ scope, request }) => {
  const archive = submissionArchive(scope, Object.fromEntries(new URL(request.url).searchParams));
  const headers = {
    "Content-Type": "application/zip",
    "Content-Disposition": `attachment; filename="${scope.conference.slug}-submissions.zip"`,
    "Cache-Control": "private, no-store",
  };
  return new Response(archive, { headers });
});
