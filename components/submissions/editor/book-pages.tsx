import { BookOpen } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { ActionResult } from "@/components/ui/action-result";
import { Button, ButtonLink } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { toast } from "@/components/ui/toaster";
import { useAction } from "@/components/ui/use-action";
import type { BookPages } from "./actions";

export function BookPagesButton({ typeset }: { typeset: () => Promise<ActionResult<BookPages>> }): ReactNode {
  const t = useTranslations();
  const { pending, run } = useAction();
  const [shown, setShown] = useState<BookPages | null>(null);
  const show = (result: ActionResult<BookPages>): void => {
    if (!result.ok) toast(result.message, "bad");
    if (!result.ok || !result.data) return;
    const pdf = Uint8Array.from(atob(result.data.pdf), (character) => character.charCodeAt(0));
    const address = (content: BlobPart, type: string): string => URL.createObjectURL(new Blob([content], { type }));
    setShown({ ...result.data, pdf: address(pdf, "application/pdf"), svg: address(result.data.svg, "image/svg+xml") });
  };
  const close = (): void => {
    for (const address of [shown?.pdf, shown?.svg]) URL.revokeObjectURL(address ?? "");
    setShown(null);
  };
  return (
    <>
      <Button small aria-disabled={pending} onClick={() => pending || run(typeset, show)}>
        <BookOpen aria-hidden />
        {t(pending ? "submissions.book.busy" : "submissions.book.see")}
      </Button>
      {shown && (
        <Dialog wide title={t("submissions.book.title", { pages: shown.pages })} onClose={close}>
          <div className="mb-4 flex flex-wrap gap-2">
            <ButtonLink file small href={shown.pdf} download="abstract.pdf">
              {t("submissions.book.download")}
            </ButtonLink>
            <Button small onClick={close}>
              {t("ui.close")}
            </Button>
          </div>
          {shown.missingGlyphs.length > 0 && (
            <Notice tone="warn" className="mb-4">
              {t("markup.problems.missingGlyph", { detail: shown.missingGlyphs.join(" ") })}
            </Notice>
          )}
          {(shown.isAsTyped || shown.faultyLines.length > 0) && (
            <Notice tone="warn" className="mb-4">
              {shown.isAsTyped
                ? t("markup.problems.printedAsTyped")
                : t("submissions.book.faultyFormulas", { lines: shown.faultyLines.join(", ") })}
            </Notice>
          )}
          <img src={shown.svg} alt={t("submissions.book.alt")} className="w-full border bg-[#fff]" />
        </Dialog>
      )}
    </>
  );
}
