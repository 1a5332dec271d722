import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatMoment } from "@/lib/core/time/format";
import { describeNote, type StoredImport } from "@/lib/features/submissions/schema/import-notes";
import { NoteList } from "./note-list";

/** What the last import of a file left out or guessed. */
export function StoredNotes({ stored, timeZone }: { stored: StoredImport | null; timeZone: string }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  if (!stored?.notes.length) return null;
  const notes = [...new Set(stored.notes.map((note) => describeNote(note, t)))];
  return (
    <details className="rounded-md border border-warn bg-card px-4 py-2 text-sm">
      <summary className="py-1 font-medium wrap-anywhere">
        {t("submissions.import.stored", { count: notes.length, name: stored.fileName })}
      </summary>
      <p className="my-2 text-muted" suppressHydrationWarning>
        {t("submissions.import.storedAt", { when: formatMoment(stored.importedAt, locale, timeZone) })}
      </p>
      <NoteList notes={notes} />
    </details>
  );
}
