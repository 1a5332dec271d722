import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { getDocumentProxy } from "unpdf";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;
type Book = { pdf: Pdf; labels: string[]; chapters: { title: string; page: number }[] };

async function openBook(url: string, signal: AbortSignal): Promise<Book> {
  const pdf = await getDocumentProxy(new Uint8Array(await (await fetch(url, { signal })).arrayBuffer()));
  const chapters = ((await pdf.getOutline()) ?? []).map(async ({ title, dest }) => {
    const target = typeof dest === "string" ? await pdf.getDestination(dest) : dest;
    return { title, page: (await pdf.getPageIndex(target?.[0])) + 1 };
  });
  return { pdf, labels: (await pdf.getPageLabels()) ?? [], chapters: await Promise.all(chapters) };
}

function Page({ pdf, number, label }: { pdf: Pdf; number: number; label: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    void pdf.getPage(number).then(async (page) => {
      const target = canvas.current;
      if (!target) return;
      const pixels = target.clientWidth * Math.max(2, devicePixelRatio);
      const viewport = page.getViewport({ scale: pixels / page.getViewport({ scale: 1 }).width });
      Object.assign(target, { width: viewport.width, height: viewport.height });
      await page.render({ canvas: target, viewport }).promise;
      target.dataset.drawn = "";
    });
  }, [pdf, number]);
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label={label}
      width={170}
      height={240}
      className={`w-full border bg-[#fff] ${number % 2 ? "sm:col-start-2" : ""}`}
    />
  );
}

/** Facing pages, drawn by us: phones show no PDF inside a page. */
export function Spreads({ url }: { url: string }): ReactNode {
  const t = useTranslations();
  const [book, setBook] = useState<Book | "failed" | null>(null);
  const [page, setPage] = useState(1);
  useEffect(() => {
    const leaving = new AbortController();
    openBook(url, leaving.signal).then(setBook, () => leaving.signal.aborted || setBook("failed"));
    return () => leaving.abort();
  }, [url]);
  if (book === "failed") return <Notice tone="warn">{t("proceedings.preview.failed")}</Notice>;
  if (!book) return <Notice tone="neutral">{t("proceedings.preview.loading")}</Notice>;

  const { pdf, labels } = book;
  const left = page - (page % 2);
  const chapters = [
    ...(book.chapters[0]?.page === 1 ? [] : [{ title: t("proceedings.preview.cover"), page: 1 }]),
    ...book.chapters,
  ];
  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex flex-wrap items-end gap-2">
        <SelectField
          hideLabel
          name="chapter"
          label={t("proceedings.preview.goTo")}
          options={chapters.map((chapter) => ({ value: String(chapter.page), label: chapter.title }))}
          value={chapters.findLast((chapter) => chapter.page <= page)?.page}
          onChange={(event) => setPage(Number(event.target.value))}
          className="mr-auto w-full sm:w-56"
        />
        <Button disabled={left === 0} onClick={() => setPage(left - 1)}>
          {t("ui.previous")}
        </Button>
        <Button disabled={left + 2 > pdf.numPages} onClick={() => setPage(left + 3)}>
          {t("ui.next")}
        </Button>
      </div>
      <div className="grid grid-cols-1 rounded-lg bg-wash p-3 max-sm:gap-3 sm:grid-cols-2 sm:p-5">
        {[left, left + 1]
          .filter((number) => number >= 1 && number <= pdf.numPages)
          .map((number) => (
            <Page
              key={number}
              pdf={pdf}
              number={number}
              label={t("proceedings.preview.page", { page: labels[number - 1] || number })}
            />
          ))}
      </div>
    </div>
  );
}
