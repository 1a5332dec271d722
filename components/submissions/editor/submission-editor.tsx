"use client";

import { useTranslations } from "next-intl";
import { type ChangeEvent, type ReactNode, useState } from "react";
import { Prose } from "@/components/markup/rendered";
import { Button } from "@/components/ui/button";
import { Checkbox, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Card, Section } from "@/components/ui/section";
import type { EditorStart } from "@/lib/features/submissions/queries/editor";
import { AbstractArticle } from "../abstract-article";
import { StoredNotes } from "../stored-notes";
import type { EditorActions } from "./actions";
import { AuthorsField } from "./authors-field";
import { BodyField } from "./body-field";
import { BookPagesButton } from "./book-pages";
import { ClashDialog } from "./clash-dialog";
import { DetailsFields } from "./details-fields";
import { FormError } from "./form-error";
import { ImportButton } from "./import-dialog";
import { PastedFileNotice } from "./pasted-file-notice";
import { ProblemList } from "./problem-list";
import { SaveStatus } from "./save-status";
import { SpareCopies } from "./spare-copies";
import { useEditor } from "./use-editor";
import { usePreview, useScrollAlong } from "./use-preview";
import { useUndoImport } from "./use-undo-import";
import { withManuscript } from "./with-manuscript";

type Props = {
  start: EditorStart;
  actions: EditorActions /** Why nothing can be sent now, if that is so. */;
  closed: string | null;
  timeZone: string;
};

export function SubmissionEditor({ start, actions, closed, timeZone }: Props): ReactNode {
  const t = useTranslations("submissions");
  const { copy, state, save, upload, importFile } = useEditor(start, actions);
  const undoImport = useUndoImport(copy);
  const { content, clash } = state;
  const { form, sends } = start;
  const preview = usePreview(content, form);
  const { abstract, problems, selfNaming } = preview;
  const [isPreviewing, setPreviewing] = useState(false);
  const { sheet, follow } = useScrollAlong(abstract.body);
  const shared = { content, change: copy.change, upload };
  const text = (
    name: "title" | "references" | "keywords" | "acknowledgement",
  ): {
    name: string;
    label: string;
    value: string;
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => void;
  } => ({
    name,
    label: t(`fields.${name}`),
    value: content[name],
    onChange: (event) => copy.change({ [name]: event.target.value }),
  });

  const refusal = state.closed === undefined ? closed : state.closed;
  if (closed && start.number === null && !state.wasRestored) return <Notice tone="warn">{closed}</Notice>;
  return (
    <>
      <div className="mb-6 flex flex-wrap items-center gap-4 [&>:is(div,details):not(.prose)]:w-full">
        {form.instructions && (
          <Prose
            html={form.instructions}
            className="min-w-0 flex-[1_1_24rem] rounded-md bg-wash px-4 py-2.5 text-base"
          />
        )}
        <ImportButton
          key={state.undoneImports}
          read={importFile}
          undo={undoImport}
          earlier={state.undoneImports === 0 && <StoredNotes stored={start.lastImport ?? null} timeZone={timeZone} />}
          apply={(manuscript) => copy.fillFromFile(withManuscript(copy.state.content, manuscript))}
        />
        {state.wasRestored && <Notice>{t("saving.restored")}</Notice>}
        {state.mergedWith && <Notice role="status">{t("clash.merged", { name: state.mergedWith })}</Notice>}
        <SpareCopies spares={state.spares} timeZone={timeZone} restore={(spare) => copy.replace(spare)} />
      </div>
      <Form
        asksBeforeLeaving={false}
        action={save}
        className="grid grid-cols-1 items-start gap-x-10 gap-y-6 lg:grid-cols-2 [&_:is(input,textarea,select,button)]:scroll-mb-32"
      >
        <div className="grid min-w-0 grid-cols-1 gap-9">
          <div className="grid min-w-0 grid-cols-1 gap-5">
            <TextField {...text("title")} hint={t("editor.titleHint")} autoComplete="off" />
            <BodyField {...shared} preview={preview} wordLimit={form.wordLimit} onSpot={follow} />
            <PastedFileNotice
              key={state.undoneImports}
              body={content.body}
              read={importFile}
              undo={undoImport}
              replace={(change) => copy.fillFromFile(change(copy.state.content))}
            />
            <ProblemList problems={problems} />
            {selfNaming.length > 0 && (
              <Notice tone="warn">{t("editor.selfNaming", { names: selfNaming.join(", ") })}</Notice>
            )}
            <TextArea {...text("references")} hint={t("editor.referencesHint")} optional />
            <TextField {...text("keywords")} hint={t("editor.keywordsHint")} optional />
            <TextField {...text("acknowledgement")} hint={form.isBlind && t("editor.fundingHidden")} optional />
          </div>
          <Section title={t("fields.authors")} lead={t("authors.lead")}>
            <FormError names={["presenter", "contact"]} />
            <AuthorsField authors={content.authors} set={(authors) => copy.change({ authors })} />
          </Section>
          <Section title={t("editor.details")}>
            <DetailsFields {...shared} form={form} />
          </Section>
          {form.isTeam && start.forOthers && <Checkbox name="silent" label={t("editor.silent")} />}
          {/* Enter in a field must not send the abstract in, and a disabled first button prevents that. */}
          <button type="submit" disabled hidden />
        </div>
        <section
          aria-label={t("editor.preview")}
          className={`min-w-0 lg:sticky lg:top-4 ${isPreviewing ? "max-lg:fixed max-lg:inset-0 max-lg:z-10 max-lg:overflow-y-auto max-lg:bg-paper max-lg:p-4 max-lg:pb-36" : "max-lg:hidden"}`}
        >
          <div className="mb-2 flex items-center justify-between gap-2">
            <p className="eyebrow">{t("editor.preview")}</p>
            <BookPagesButton typeset={() => actions.bookPages(copy.state.content)} />
          </div>
          <Card ref={sheet} tabIndex={0} className="relative sm:p-8 lg:max-h-[calc(100dvh-9rem)] lg:overflow-y-auto">
            {content.title || content.body ? (
              <AbstractArticle abstract={abstract} compact />
            ) : (
              <p className="py-16 text-center text-sm text-muted">{t("editor.emptyPreview")}</p>
            )}
          </Card>
        </section>

        <div className="sticky bottom-0 z-20 order-last col-span-full -mx-5 grid gap-2 border-t bg-paper px-5 py-3">
          {clash && <ClashDialog clash={clash} mine={content} form={form} resolve={(prefer) => copy.resolve(prefer)} />}
          {(refusal || (state.failure && !["offline", "unauthenticated"].includes(state.failure.kind))) && (
            <Notice tone="warn" role="alert">
              {refusal ?? Object.values(state.failure?.fields ?? {})[0] ?? state.failure?.message}
            </Notice>
          )}
          <div className="flex flex-wrap items-center justify-end gap-2">
            <SaveStatus state={state} isDraft={sends === "submission"} />
            <Button className="lg:hidden" aria-pressed={isPreviewing} onClick={() => setPreviewing(!isPreviewing)}>
              {t(isPreviewing ? "editor.write" : "editor.preview")}
            </Button>
            {sends === "submission" && <Submit variant="secondary">{t("saveDraft")}</Submit>}
            <Submit name={sends === "changes" ? "save" : "send"} value="on" onClick={() => setPreviewing(false)}>
              {t(`sends.${sends}`)}
            </Submit>
          </div>
        </div>
      </Form>
    </>
  );
}
