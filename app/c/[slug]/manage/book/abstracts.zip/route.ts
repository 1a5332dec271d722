import { conferenceRoute } from "@/app/_request/route";
import { zipStream } from "@/lib/files/zip";
import { allOffprints } from "@/lib/proceedings/abstract-pdf";

export const GET = conferenceRoute(async ({ scope }) => {
  const headers = {
    "Content-Type": "application/zip",
    "Content-Disposition": `attachment; filename="${scope.conference.slug}-abstracts.zip"`,
  };
  return new Response(zipStream(await allOffprints(scope)), { headers });
});
