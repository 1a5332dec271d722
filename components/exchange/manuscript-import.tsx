import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Prose, RichLine } from "@/components/markup/rendered";
import { BylineCheck } from "@/components/submissions/byline-check";
import { NoteList } from "@/components/submissions/note-list";
import type { ActionResult, FormAction } from "@/components/ui/action-result";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Badge, Notice } from "@/components/ui/notice";
import { Card } from "@/components/ui/section";
import type { Html } from "@/lib/core/markup/html";
import type { ManuscriptsReport } from "@/lib/workflows/exchange/manuscripts/import";
import type { FileReport } from "@/lib/workflows/exchange/manuscripts/read";
import { useSizeLimit } from "./use-size-limit";

export type FilePreview = Pick<FileReport, "path" | "outcome" | "number" | "authors" | "bylineSource"> & {
  reason: string;
  notes: string[];
  title: Html | null;
  body: Html | null;
  /** Where the submission is, once it is stored. */
  href: string | null;
};
/** A report put into words. */
export type ManuscriptsPreview = Omit<ManuscriptsReport, "files"> & { files: FilePreview[]; isStored: boolean };
export type FileCount = { done: number; total: number };
export type WatchedImport = { progress: ReadableStream<FileCount>; outcome: Promise<ActionResult<ManuscriptsPreview>> };

const TONES = { add: "good", skip: "neutral", fail: "bad" } as const;

function FileCard({ file, isStored }: { file: FilePreview; isStored: boolean }): ReactNode {
  const t = useTranslations("imports.manuscripts");
  const { path, outcome, reason, title, body, authors, bylineSource, notes, href, number } = file;
  const [isOpen, setOpen] = useState(false);
  return (
    <Card role="group" aria-label={path} className="grid min-w-0 grid-cols-1 gap-3">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-sm">
        <span className="font-mono text-xs wrap-anywhere">{path}</span>
        <Badge tone={TONES[outcome]}>{t(`outcomes.${outcome === "add" && isStored ? "added" : outcome}`)}</Badge>
        {href && (
          <Link href={href} target="_blank" className="link">
            {t("open", { number: number ?? 0 })}
          </Link>
        )}
      </div>
      {title && (
        <h2 className="font-serif text-xl leading-snug font-semibold wrap-anywhere">
          <RichLine html={title} />
        </h2>
      )}
      {reason && <p className={`text-sm ${outcome === "fail" ? "font-medium text-bad" : "text-muted"}`}>{reason}</p>}
      {outcome === "add" && (
        <>
          {authors.length > 0 && <BylineCheck source={bylineSource} authors={authors} />}
          <Notice tone={notes.length > 0 ? "warn" : "good"}>
            {notes.length > 0 ? <NoteList notes={notes} /> : t("whole")}
          </Notice>
          {body && (
            <details onToggle={(event) => setOpen(event.currentTarget.open)}>
              <summary className="min-h-6 cursor-pointer text-sm font-medium">{t("showText")}</summary>
              {isOpen && <Prose html={body} className="mt-3 max-w-[43rem] text-base" />}
            </details>
          )}
        </>
      )}
    </Card>
  );
}

/** The files stay in their field and are sent again to be stored, so the server keeps nothing in between. */
export function ManuscriptImport({ action }: { action: FormAction<ManuscriptsPreview | WatchedImport> }): ReactNode {
  const t = useTranslations("imports");
  const [preview, setPreview] = useState<ManuscriptsPreview>();
  const canImport = preview?.isSound && !preview.isStored && preview.counts.add > 0;
  const files = preview?.files.map((file, position) => ({ file, position })) ?? [];
  const [count, setCount] = useState<FileCount>();
  const send: FormAction<ManuscriptsPreview> = async (form) => {
    form.set("watch", "1");
    for (const file of form.getAll("files"))
      if (file instanceof File) form.set(`modifiedAt ${file.name}`, `${file.lastModified}`);
    const started = await action(form);
    if (!started.ok) return started;
    if (!started.data || !("outcome" in started.data)) return { ...started, data: started.data };
    try {
      const reader = started.data.progress.getReader();
      for (let next = await reader.read(); !next.done; next = await reader.read()) setCount(next.value);
      return await started.data.outcome;
    } finally {
      setCount(undefined);
    }
  };
  return (
    <Form action={send} limit={useSizeLimit()} onDone={setPreview} className="grid grid-cols-1 gap-5">
      <Card className="grid gap-5" onChange={() => setPreview(undefined)}>
        <TextField name="files" type="file" multiple label={t("manuscripts.files")} hint={t("manuscripts.filesHint")} />
        {!preview && <Submit className="justify-self-start">{t("preview")}</Submit>}
      </Card>
      {preview && (
        <>
          <Notice
            tone={preview.isSound ? (preview.isStored ? "good" : "neutral") : "bad"}
            role={preview.isSound ? "status" : "alert"}
          >
            {t(`manuscripts.${preview.isStored ? "done" : preview.isSound ? "summary" : "unsound"}`, preview.counts)}
          </Notice>
          {files.map(({ file, position }) => (
            <FileCard key={position} file={file} isStored={preview.isStored} />
          ))}
          {canImport && (
            <Submit name="confirm" value="1" className="justify-self-start">
              {t("manuscripts.confirm", { count: preview.counts.add })}
            </Submit>
          )}
        </>
      )}
      {count && (
        <label className="grid max-w-sm gap-1 text-sm text-muted">
          {t("manuscripts.reading", { number: count.done + 1, total: count.total })}
          <progress
            value={count.done}
            max={count.total}
            className="h-2 w-full overflow-hidden rounded-full bg-line [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-line [&::-webkit-progress-value]:bg-accent"
          />
        </label>
      )}
    </Form>
  );
}
