import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { getCertificatePdf } from "@/lib/registration/certificates";

export const GET = conferenceRoute<{ code: string }>(async ({ scope, params }) =>
  fileResponse(await getCertificatePdf(scope, params.code)),
);
