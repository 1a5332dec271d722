import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { Deadline } from "@/components/submissions/deadline";
import { SubmissionEditor } from "@/components/submissions/editor/submission-editor";
import { ClientMessages } from "@/components/ui/client-messages";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import type { EditorStart } from "@/lib/features/submissions/queries/editor";
import { requireUser } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { bookPages, importFile, keepTyping, save, upload } from "./actions";

export async function EditorPage({
  scope,
  start,
  title,
}: {
  scope: Scope;
  start: EditorStart;
  title: string;
}): Promise<ReactNode> {
  const { t } = await currentWords();
  const { slug, timeZone } = scope.conference;
  const { editing, deadline } = start;
  const actions = {
    autosave: keepTyping.bind(null, slug),
    save: save.bind(null, slug),
    upload: upload.bind(null, slug),
    importFile: importFile.bind(null, slug),
    bookPages: bookPages.bind(null, slug),
  };
  return (
    <>
      <PageHeader title={title} lead={start.needsApproval && t("submissions.pending.ahead")}>
        {deadline && (
          <p className="text-sm text-muted sm:text-right">
            {t("submissions.deadline.label")}{" "}
            <Deadline at={deadline} timeZone={timeZone} readerZone={requireUser(scope.actor).timeZone} />
          </p>
        )}
      </PageHeader>
      {start.wasChangedOutside && <Notice className="mb-6">{t("submissions.clash.changedOutside")}</Notice>}
      <ClientMessages of={["submissions", "people", "markup"]}>
        <SubmissionEditor
          start={start}
          actions={actions}
          timeZone={timeZone}
          closed={editing.ok ? null : t(editing.reason.key, editing.reason.values)}
        />
      </ClientMessages>
    </>
  );
}
