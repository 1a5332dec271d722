import { FileUp } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { fold } from "@/lib/core/text/clean";
import type { ImportedManuscript } from "@/lib/features/submissions/commands/manuscript";
import type { Content } from "@/lib/features/submissions/schema/content";
import { ImportReport } from "./import-report";
import { randomKey } from "./working-copy";

/** Whoever was in the form already keeps their address and their parts. */
export function withManuscript(
  content: Content,
  { title, authors, body, references, acknowledgement, keywords, figures }: ImportedManuscript,
): Content {
  const unclaimed = [...content.authors];
  const rows = authors.map((author) => {
    const at = unclaimed.findIndex(
      ({ email, familyName }) =>
        (email && email === author.email.toLowerCase()) ||
        (familyName && fold(`${author.givenName} ${author.familyName}`).endsWith(fold(familyName))),
    );
    const [known] = at < 0 ? [] : unclaimed.splice(at, 1);
    return {
      isPresenter: false,
      isContact: false,
      ...known,
      ...author,
      email: known?.email || author.email,
      key: randomKey(),
    };
  });
  return {
    ...content,
    ...{ body, references, acknowledgement },
    title: title || content.title,
    keywords: keywords.join(", "),
    authors: rows.length > 0 ? rows : content.authors,
    files: [...content.files.filter(({ purpose }) => purpose !== "figure"), ...figures],
  };
}

export function ImportButton({
  read,
  apply,
}: {
  read: FormAction<ImportedManuscript>;
  apply: (manuscript: ImportedManuscript) => void;
}): ReactNode {
  const t = useTranslations();
  const [isOpen, setOpen] = useState(false);
  const [imported, setImported] = useState<ImportedManuscript>();
  const done = (manuscript: ImportedManuscript | undefined): void => {
    if (manuscript) apply(manuscript);
    setImported(manuscript);
    setOpen(false);
  };
  return (
    <>
      <Button onClick={() => setOpen(true)} className="justify-self-start">
        <FileUp aria-hidden />
        {t("submissions.import.start")}
      </Button>
      {imported && <ImportReport manuscript={imported} />}
      {isOpen && (
        <Dialog title={t("submissions.import.start")} onClose={() => setOpen(false)}>
          <Form action={read} onDone={done} className="grid gap-4">
            <TextField
              name="files"
              type="file"
              multiple
              accept=".tex,.docx,.zip,.bib,.bbl,.sty,.pdf,image/*"
              label={t("submissions.import.files")}
              hint={t("submissions.import.hint")}
            />
            <div className="flex justify-end gap-2">
              <Button onClick={() => setOpen(false)}>{t("ui.cancel")}</Button>
              <Submit>{t("submissions.import.fill")}</Submit>
            </div>
          </Form>
        </Dialog>
      )}
    </>
  );
}
