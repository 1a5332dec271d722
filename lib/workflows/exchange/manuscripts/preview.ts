import type { Html } from "@/lib/core/markup/html";
import type { ImportedPaper } from "@/lib/features/submissions/commands/importing";
import { captionWords } from "@/lib/features/submissions/schema/abstract";
import { parseFields, renderFields } from "@/lib/features/submissions/schema/render";
import type { Conference } from "@/lib/platform/db/client";
import { thumbnailUrl } from "@/lib/platform/files/pictures";

/** A paper as its page will show it. Its figures are not stored yet, so small copies go in the page itself. */
export async function previewOf(
  { title, body, references = "", figures = [] }: ImportedPaper,
  conference: Conference,
  idPrefix: string,
): Promise<{ title: Html; body: Html }> {
  const words = captionWords(conference);
  const pictures = await Promise.all(figures.map(async ({ name, file }) => ({ name, url: await thumbnailUrl(file) })));
  const parsed = parseFields({ title, body, references, acknowledgement: null }, pictures, words);
  const rendered = renderFields(parsed, pictures, words, idPrefix);
  return { title: rendered.title, body: rendered.body };
}
