import { typesettingRoute } from "@/app/_request/typesetting";
import { getDocument } from "@/lib/features/registration/commands/documents";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = typesettingRoute<{ registration: string; document: string }>(async ({ scope, params, request }) =>
  fileResponse(
    await getDocument(scope, params.registration, params.document, new URL(request.url).searchParams.get("token")),
  ),
);
