"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { SelectField } from "@/components/ui/fields";
import type { SheetKind } from "@/lib/workflows/exchange/sheets/importer";
import { ManuscriptImport, type ManuscriptsPreview, type WatchedImport } from "./manuscript-import";
import { SheetImport } from "./sheet-import";
import type { SheetPreview } from "./sheet-preview";

type Props = {
  sendSheet: FormAction<SheetPreview>;
  sendManuscripts: FormAction<ManuscriptsPreview | WatchedImport>;
  sheetKinds: SheetKind[];
  encodings: string[];
};

export function ImportForms({ sendSheet, sendManuscripts, sheetKinds, encodings }: Props): ReactNode {
  const t = useTranslations("imports");
  const kinds = [...sheetKinds, "manuscripts" as const];
  const [kind, setKind] = useState(kinds[0] ?? "manuscripts");
  return (
    <div className="grid grid-cols-1 gap-5">
      <SelectField
        name="kind"
        label={t("kind")}
        hint={t(`hints.${kind}`)}
        options={kinds.map((value) => ({ value, label: t(`kinds.${value}`) }))}
        value={kind}
        onChange={({ target }) => setKind(kinds[target.selectedIndex] ?? kind)}
      />
      {kind === "manuscripts" ? (
        <ManuscriptImport action={sendManuscripts} />
      ) : (
        <SheetImport action={sendSheet} kind={kind} encodings={encodings} />
      )}
    </div>
  );
}
