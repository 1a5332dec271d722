import { conferenceRoute } from "@/app/_request/route";
import { getCertificatePdf } from "@/lib/features/registration/commands/certificates";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute<{ code: string }>(async ({ scope, params }) =>
  fileResponse(await getCertificatePdf(scope, params.code)),
);
