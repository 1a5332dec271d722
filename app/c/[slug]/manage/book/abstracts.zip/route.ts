import { conferenceRoute } from "@/app/_request/route";
import { allOffprints } from "@/lib/features/proceedings/queries/abstract-pdf";
import { zipStream } from "@/lib/platform/files/zip";

export const GET = conferenceRoute(async ({ scope }) => {
  const headers = {
    "Content-Type": "application/zip",
    "Content-Disposition": `attachment; filename="${scope.conference.slug}-abstracts.zip"`,
  };
  return new Response(zipStream(await allOffprints(scope)), { headers });
});
