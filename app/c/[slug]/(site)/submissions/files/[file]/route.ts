import { conferenceRoute } from "@/app/_request/route";
import { getFile } from "@/lib/features/submissions/queries/files";
import { fileResponse } from "@/lib/platform/files/response";

// A file never changes, and the editor's preview asks for its figures again at every keystroke.
export const GET = conferenceRoute<{ file: string }>(async ({ scope, params }) =>
  fileResponse(await getFile(scope, params.file), "private, max-age=300"),
);
