import type { EditorView } from "@codemirror/view";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useMemo, useRef, useState } from "react";
import type { Spot } from "@/components/markup/editor/follow";
import { MarkupEditor } from "@/components/markup/editor/markup-editor";
import { typeInto } from "@/components/markup/editor/typing";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/fields";
import { toast } from "@/components/ui/toaster";
import { pictureName } from "@/lib/core/markup/notation";
import { type Content, type ContentFile, figuresOf } from "@/lib/features/submissions/schema/content";
import type { Change, Upload } from "./actions";
import { FigureDialog } from "./figure-dialog";
import { Toolbar } from "./toolbar";
import type { Preview } from "./use-preview";

type Props = {
  content: Content;
  change: Change;
  upload: Upload;
  preview: Preview;
  wordLimit: number | null;
  onSpot: (spot: Spot) => void;
};

export function BodyField({ content, change, upload, preview, wordLimit, onSpot }: Props): ReactNode {
  const t = useTranslations("submissions");
  const describe = useTranslations("markup.problems");
  const view = useRef<EditorView>(null);
  const [adding, setAdding] = useState<{ file?: File } | null>(null);
  const { words } = preview;
  const figures = figuresOf(content).map(({ name }) => name);
  const type = (before: string, inside?: string, after?: string): void =>
    void (view.current && typeInto(view.current, before, inside, after));

  const faults = useMemo(() => {
    const within = (offset: number): number => Math.min(offset, preview.body.length);
    const found = preview.problems
      .filter(({ input }) => input === "body")
      .map(({ offset, length, code, detail }) => ({
        from: within(offset),
        to: within(offset + length),
        severity: "error" as const,
        message: describe(code, { detail }),
      }));
    return { text: preview.body, found };
  }, [preview, describe]);

  // Browsers call every pasted picture "image.png", and a second must not replace the first.
  const addPasted = (file: File): void => {
    let name = pictureName(file.name);
    for (let count = 2; /^image(-\d+)?$/.test(name) && figures.includes(name); count++) name = `image-${count}`;
    setAdding({ file: new File([file], name + (/\.\w+$/.exec(file.name)?.[0] ?? ""), { type: file.type }) });
  };

  // A picture that the text already shows, by that name, is replaced where it stands.
  const addFigure = (figure: ContentFile, alt: string, caption: string): void => {
    setAdding(null);
    change(({ files }) => ({
      files: [...files.filter(({ purpose, name }) => purpose !== "figure" || name !== figure.name), figure],
    }));
    const shown = new RegExp(`!\\[([^\\]]*)\\](?=\\(${figure.name}[) ])`, "g");
    if (shown.test(content.body)) change(({ body }) => ({ body: body.replace(shown, (_, old) => `![${old || alt}]`) }));
    // Once the dialog has closed: until then the editor cannot take the focus.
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
            <Toolbar type={type} addFigure={() => setAdding({})} references={content.references} />
            <MarkupEditor
              {...{ control, faults, figures, onSpot }}
              viewRef={view}
              words={{ label: t("fields.body"), completions: t("editor.completions") }}
              value={content.body}
              references={content.references}
              onChange={(body) => change({ body })}
              onPicture={addPasted}
              onPicturesLeftOut={(count) => toast(t("editor.picturesLeftOut", { count }), "bad")}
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
      {adding && <FigureDialog upload={upload} given={adding.file} onAdd={addFigure} onClose={() => setAdding(null)} />}
    </div>
  );
}
