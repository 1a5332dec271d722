import { Undo2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import type { ImportedManuscript } from "@/lib/features/submissions/commands/manuscript";
import { describeNote, isGuess } from "@/lib/features/submissions/schema/import-notes";
import { BylineCheck } from "../byline-check";
import { NoteList } from "../note-list";

/** What did not come over from a file, and what was guessed. */
export function ImportReport({ manuscript, undo }: { manuscript: ImportedManuscript; undo: () => void }): ReactNode {
  const t = useTranslations();
  const [confirmed, setConfirmed] = useState<ImportedManuscript>();
  const { notes, authors, bylineSource, title } = manuscript;
  const omissions = notes.filter((note) => !isGuess(note));
  const guesses = notes.filter(isGuess);
  const correct = (): void => {
    const name = guesses.some(({ code }) => code !== "guessedTitle") ? "authors.0.givenName" : "title";
    document.querySelector<HTMLElement>(`form [name="${name}"]`)?.focus();
  };
  return (
    <div className="grid gap-3">
      <Notice tone={omissions.length > 0 ? "warn" : "good"} role="status">
        {t(omissions.length > 0 ? "submissions.import.doneWithNotes" : "submissions.import.done")}
        <NoteList notes={omissions.map((note) => describeNote(note, t))} />
      </Notice>
      <Button small onClick={undo} className="justify-self-start">
        <Undo2 aria-hidden />
        {t("submissions.import.undo")}
      </Button>
      {guesses.length > 0 && confirmed !== manuscript && (
        <Card role="group" aria-label={t("submissions.import.check")} className="grid gap-3">
          <p className="font-semibold">{t("submissions.import.check")}</p>
          <div className="text-sm">
            <NoteList notes={guesses.map((note) => describeNote(note, t))} />
          </div>
          {title && <p className="font-serif text-lg wrap-anywhere">{title}</p>}
          {authors.length > 0 && <BylineCheck source={bylineSource} authors={authors} />}
          <div className="flex flex-wrap gap-2">
            <Button onClick={() => setConfirmed(manuscript)}>{t("submissions.import.confirm")}</Button>
            <Button variant="quiet" onClick={correct}>
              {t("submissions.import.correct")}
            </Button>
          </div>
        </Card>
      )}
    </div>
  );
}
