import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { ImportedManuscript } from "@/lib/features/submissions/commands/manuscript";
import type { Content } from "@/lib/features/submissions/schema/content";
import { ImportReport } from "./import-report";
import { withManuscript } from "./with-manuscript";

const WHOLE_FILE = /^[ \t]*\\(documentclass|begin\{document\})/m;

type Props = {
  body: string;
  read: FormAction<ImportedManuscript>;
  replace: (change: (content: Content) => Content) => void;
  undo: () => void;
};

/** Only the text is replaced for certain: what the author gave in other fields stays where the file has nothing. */
function withPastedFile(content: Content, manuscript: ImportedManuscript): Content {
  const filled = withManuscript({ ...content, body: "" }, manuscript);
  return {
    ...filled,
    references: filled.references || content.references,
    keywords: filled.keywords || content.keywords,
    acknowledgement: filled.acknowledgement || content.acknowledgement,
    files: content.files,
  };
}

/** A whole TeX file in the text would be printed with its preamble, so it is offered the way of an uploaded one. */
export function PastedFileNotice({ body, read, replace, undo }: Props): ReactNode {
  const t = useTranslations("submissions.import");
  const { pending, failure, run } = useAction();
  const [imported, setImported] = useState<ImportedManuscript>();
  if (!WHOLE_FILE.test(body)) return imported && <ImportReport manuscript={imported} undo={undo} />;
  const takeApart = (): void => {
    if (pending) return;
    const form = new FormData();
    form.set("files", new File([body], "pasted.tex"));
    run(
      () => read(form),
      (result) => {
        const manuscript = result.ok && result.data;
        if (!manuscript) return;
        replace((content) => withPastedFile(content, manuscript));
        setImported(manuscript);
      },
    );
  };
  return (
    <Notice tone="warn" role="status" className="grid justify-items-start gap-2">
      {failure ? (failure.fields.files ?? failure.message) : t("wholeFile")}
      <Button small aria-disabled={pending} onClick={takeApart}>
        {t("fillFromText")}
      </Button>
    </Notice>
  );
}
