import { conferenceRoute } from "@/app/_request/route";
import { currentWords } from "@/app/_request/words";
import { getPublishedBook } from "@/lib/features/proceedings/queries/editions";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = conferenceRoute(async ({ scope }) => {
  const book = await getPublishedBook(scope);
  if (book) return fileResponse(book);
  return new Response((await currentWords()).t("proceedings.stillTypesetting"), {
    status: 503,
    headers: { "Retry-After": "30" },
  });
});
