import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ClipboardEvent, type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/fields";
import { convertPasted } from "@/lib/core/markup/import/pasted";
import { type Content, type ContentFile, figuresOf } from "@/lib/features/submissions/schema/content";
import type { Change, Upload } from "./actions";
import { FigureDialog } from "./figure-dialog";
import { Toolbar } from "./toolbar";
import { typeInto } from "./typing";

type Props = { content: Content; change: Change; upload: Upload; words: number; wordLimit: number | null };

export function BodyField({ content, change, upload, words, wordLimit }: Props): ReactNode {
  const t = useTranslations("submissions");
  const area = useRef<HTMLTextAreaElement>(null);
  const [isAddingFigure, setAddingFigure] = useState(false);
  const type = (before: string, inside?: string, after?: string): void =>
    void (area.current && typeInto(area.current, before, inside, after));

  const paste = (event: ClipboardEvent): void => {
    const converted = convertPasted(event.clipboardData.getData("text/plain"));
    if (!converted) return;
    event.preventDefault();
    type(`\n${converted}\n`);
  };

  // A picture that the text already shows, by that name, is replaced where it stands.
  const addFigure = (figure: ContentFile, alt: string, caption: string): void => {
    setAddingFigure(false);
    change(({ files }) => ({
      files: [...files.filter(({ purpose, name }) => purpose !== "figure" || name !== figure.name), figure],
    }));
    if (content.body.includes(`](${figure.name})`))
      change(({ body }) => ({ body: body.replaceAll(`![](${figure.name})`, () => `![${alt}](${figure.name})`) }));
    // Once the dialog has closed: until then the text area cannot take the focus.
    else setTimeout(() => type(`\n\n![${alt}](${figure.name})\n\n${caption && `Figure: ${caption}\n\n`}`));
  };

  const hint = (
    <span className="flex flex-wrap justify-between gap-x-4">
      {t("editor.bodyHint")}
      <span className={`tabular-nums ${wordLimit !== null && words > wordLimit ? "font-semibold text-bad" : ""}`}>
        {wordLimit === null ? t("editor.words", { words }) : t("editor.wordsOf", { words, limit: wordLimit })}
      </span>
    </span>
  );
  return (
    <div className="grid gap-2">
      <Field name="body" label={t("fields.body")} hint={hint}>
        {(control) => (
          <div>
            <Toolbar type={type} addFigure={() => setAddingFigure(true)} references={content.references} />
            <textarea
              {...control}
              ref={area}
              rows={20}
              value={content.body}
              onChange={(event) => change({ body: event.target.value })}
              onPaste={paste}
              className="control block rounded-t-none py-3 font-mono leading-relaxed sm:text-[0.8125rem]"
            />
          </div>
        )}
      </Field>
      <ul aria-label={t("fields.figures")} className="flex flex-wrap gap-2 empty:hidden">
        {figuresOf(content).map(({ id, name }) => (
          <li key={id} className="flex items-center rounded-md border bg-card pl-2.5 font-mono text-xs">
            {name}
            <Button
              small
              variant="quiet"
              aria-label={t("files.remove", { name })}
              onClick={() => change(({ files }) => ({ files: files.filter((file) => file.id !== id) }))}
            >
              <X aria-hidden />
            </Button>
          </li>
        ))}
      </ul>
      {isAddingFigure && <FigureDialog upload={upload} onAdd={addFigure} onClose={() => setAddingFigure(false)} />}
    </div>
  );
}
