import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import type { EditorForm } from "@/lib/features/submissions/queries/editor";
import { fieldAsText } from "@/lib/features/submissions/schema/as-text";
import type { Content } from "@/lib/features/submissions/schema/content";
import { difference } from "@/lib/features/submissions/schema/difference";
import { DifferenceView } from "../difference-view";
import type { Clash } from "./working-copy";

type Props = { clash: Clash; mine: Content; form: EditorForm; resolve: (prefer: "mine" | "theirs") => void };

/** It can be put off, to work the other's words in by hand first; nothing is saved to the server until it is settled. */
export function ClashDialog({ clash: { theirs, savedBy: name, fields }, mine, form, resolve }: Props): ReactNode {
  const t = useTranslations("submissions");
  const [isOpen, setOpen] = useState(true);
  const names = { ...form, presenter: t("authors.presents"), contact: t("authors.contact") };
  return (
    <Notice tone="warn" className="flex flex-wrap items-center justify-between gap-2">
      {t("clash.title", { name })}
      <Button small onClick={() => setOpen(true)}>
        {t("clash.compare")}
      </Button>
      {isOpen && (
        <Dialog wide title={t("clash.title", { name })} onClose={() => setOpen(false)}>
          <p className="mb-4 text-sm text-muted">{t("clash.lead", { name })}</p>
          <div className="grid gap-4">
            {fields.map((field) => (
              <DifferenceView
                key={field}
                label={t(`fields.${field}`)}
                difference={difference(fieldAsText(theirs, field, names), fieldAsText(mine, field, names))}
              />
            ))}
          </div>
          <div className="mt-6 flex flex-wrap justify-end gap-2">
            <Button variant="quiet" onClick={() => setOpen(false)}>
              {t("clash.later")}
            </Button>
            <Button onClick={() => resolve("theirs")}>{t("clash.theirs")}</Button>
            <Button variant="primary" onClick={() => resolve("mine")}>
              {t("clash.mine")}
            </Button>
          </div>
        </Dialog>
      )}
    </Notice>
  );
}
