import { FileUp } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useRef, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { useAction } from "@/components/ui/use-action";
import type { ImportedManuscript } from "@/lib/features/submissions/commands/manuscript";
import { ImportReport } from "./import-report";

const MAX_CHOICES = 12;

export function ImportButton({
  read,
  apply,
  undo,
  earlier,
}: {
  /** The notes of an earlier visit's import, shown until there is a new one. */
  earlier: ReactNode;
  read: FormAction<ImportedManuscript>;
  apply: (manuscript: ImportedManuscript) => void;
  undo: () => void;
}): ReactNode {
  const t = useTranslations();
  const [isOpen, setOpen] = useState(false);
  const [imported, setImported] = useState<ImportedManuscript>();
  const done = (manuscript: ImportedManuscript | undefined): void => {
    if (manuscript) apply(manuscript);
    setImported(manuscript);
    setOpen(false);
  };
  const sent = useRef<FormData>(null);
  const send: typeof read = (form) => {
    sent.current = form;
    return read(form);
  };
  const { pending, failure, run } = useAction();
  const readInstead = (path: string): void => {
    const form = sent.current;
    if (pending || !form) return;
    form.set("document", path);
    run(
      () => read(form),
      (result) => void (result.ok && done(result.data)),
    );
  };
  return (
    <>
      <Button onClick={() => setOpen(true)} className="justify-self-start">
        <FileUp aria-hidden />
        {t("submissions.import.start")}
      </Button>
      {imported ? <ImportReport manuscript={imported} undo={undo} /> : earlier}
      {imported?.otherDocuments && (
        <div className="flex flex-wrap gap-2">
          {imported.otherDocuments.slice(0, MAX_CHOICES).map((path) => (
            <Button
              key={path}
              small
              aria-disabled={pending}
              onClick={() => readInstead(path)}
              className="h-auto! min-h-8 whitespace-normal! wrap-anywhere"
            >
              {t("submissions.import.readInstead", { path })}
            </Button>
          ))}
          {failure && (
            <Notice tone="warn" role="alert" className="w-full">
              {failure.fields.files ?? failure.message}
            </Notice>
          )}
        </div>
      )}
      {isOpen && (
        <Dialog title={t("submissions.import.start")} onClose={() => setOpen(false)}>
          <Form action={send} onDone={done} className="grid gap-4">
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
