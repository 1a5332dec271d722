import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import type { ActionResult } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import type { ContentFile } from "@/lib/features/submissions/schema/content";
import type { Upload } from "./actions";

type Props = {
  upload: Upload;
  /** A picture that was pasted or dropped. */
  given?: File;
  onAdd: (figure: ContentFile, alt: string, caption: string) => void;
  onClose: () => void;
};

export function FigureDialog({ upload, given, onAdd, onClose }: Props): ReactNode {
  const t = useTranslations();
  const add = async (form: FormData): Promise<ActionResult> => {
    const alt = String(form.get("alt")).replace(/[[\]]/g, "").trim();
    if (!alt)
      return {
        ok: false,
        kind: "invalid",
        message: t("submissions.figure.needsAlt"),
        fields: { alt: t("submissions.figure.needsAlt") },
      };
    const result = await upload(given ?? (form.get("file") as File), "figure");
    if (!result.ok) return result;
    if (result.data) onAdd(result.data, alt, String(form.get("caption")).trim());
    return { ok: true };
  };
  // Outside the editor's own form, since forms cannot nest.
  return createPortal(
    <Dialog title={t("submissions.toolbar.figure")} onClose={onClose}>
      <Form action={add} className="grid gap-4">
        {given ? (
          <p className="text-sm text-muted">{t("submissions.figure.pasted", { name: given.name })}</p>
        ) : (
          <TextField
            name="file"
            type="file"
            accept="image/png,image/jpeg,image/webp,image/gif,image/svg+xml,application/pdf"
            label={t("submissions.figure.picture")}
            hint={t("submissions.figure.pictureHint")}
          />
        )}
        <TextField name="alt" label={t("submissions.figure.alt")} hint={t("submissions.figure.altHint")} />
        <TextField name="caption" label={t("submissions.figure.caption")} optional />
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>{t("ui.cancel")}</Button>
          <Submit>{t("submissions.figure.insert")}</Submit>
        </div>
      </Form>
    </Dialog>,
    document.querySelector("main") ?? document.body,
  );
}
