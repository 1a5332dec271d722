import { getDocumentProxy } from "unpdf";
import { db } from "@/lib/platform/db/client";
import { pdfPages } from "../../support/pdf";

export const setBookSettings = (conferenceId, data) =>
  db().bookSettings.upsert({ where: { conferenceId }, create: { conferenceId, ...data }, update: data });

/** A PDF as a reader's program sees it. Pages count from 0. */
export async function readBook(content) {
  const pdf = await getDocumentProxy(new Uint8Array(content));
  const [pages, labels, outline] = await Promise.all([pdfPages(content), pdf.getPageLabels(), pdf.getOutline()]);
  const pageAt = async (dest) =>
    pdf.getPageIndex((typeof dest === "string" ? await pdf.getDestination(dest) : dest)[0]);
  const bookmark = async ({ title, dest, items }) => ({
    title,
    page: await pageAt(dest),
    items: await Promise.all(items.map(bookmark)),
  });
  const bookmarks = await Promise.all(outline.map(bookmark));
  const start = (title) => bookmarks.find((one) => one.title === title).page;
  const span = (title) => {
    const end = bookmarks.find(({ page }) => page > start(title))?.page ?? pages.length;
    return Array.from({ length: end - start(title) }, (_, step) => start(title) + step);
  };
  const linksOn = async (index) => {
    const links = await (await pdf.getPage(index + 1)).getAnnotations();
    return Promise.all(links.map(({ url, dest }) => url ?? pageAt(dest)));
  };
  const part = (title) =>
    span(title)
      .map((index) => pages[index])
      .join(" ");
  return { pdf, pages, labels, bookmarks, span, part, linksOn };
}
