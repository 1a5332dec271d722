import { typesettingRoute } from "@/app/_request/typesetting";
import { getCertificatePdf } from "@/lib/features/registration/commands/certificates";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = typesettingRoute<{ code: string }>(async ({ scope, params }) =>
  fileResponse(await getCertificatePdf(scope, params.code)),
);
