import { conferenceRoute } from "@/app/_request/route";
import { getDocument } from "@/lib/features/registration/commands/documents";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute<{ registration: string; document: string }>(async ({ scope, params, request }) =>
  fileResponse(
    await getDocument(scope, params.registration, params.document, new URL(request.url).searchParams.get("token")),
  ),
);
