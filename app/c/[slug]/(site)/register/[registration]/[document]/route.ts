import { conferenceRoute } from "@/app/_request/route";
import { fileResponse } from "@/lib/files/response";
import { getDocument } from "@/lib/registration/documents/download";

export const GET = conferenceRoute<{ registration: string; document: string }>(async ({ scope, params, request }) =>
  fileResponse(
    await getDocument(scope, params.registration, params.document, new URL(request.url).searchParams.get("token")),
  ),
);
