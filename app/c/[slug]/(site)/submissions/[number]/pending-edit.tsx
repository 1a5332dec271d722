import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { FormDialog } from "@/components/shell/form-dialog";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { DifferenceView } from "@/components/submissions/difference-view";
import { MaterialList } from "@/components/submissions/materials";
import { ActionButton } from "@/components/ui/action-button";
import { TextArea } from "@/components/ui/fields";
import { Section } from "@/components/ui/section";
import { formatMoment } from "@/lib/core/time/format";
import { mayManageSubmissions } from "@/lib/features/submissions/policy/submissions";
import { getPendingEdit } from "@/lib/features/submissions/queries/versions";
import type { Scope } from "@/lib/platform/access/scope";
import { acceptEdit, refuseEdit } from "../actions";

export async function PendingEdit({ scope, number }: { scope: Scope; number: number }): Promise<ReactNode> {
  const { t, locale } = await currentWords();
  const edit = await getPendingEdit(scope, number, t);
  if (!edit) return null;
  const { slug, timeZone } = scope.conference;
  const isTeam = mayManageSubmissions(scope).ok;
  const sentAt = edit.savedAt.toISOString();
  const sent = { name: edit.savedBy, when: formatMoment(edit.savedAt, locale, timeZone) };
  const answer = isTeam ? "decline" : "takeBack";
  return (
    <Section
      className="max-w-[43rem] rounded-lg border border-warn p-5"
      title={t(edit.isFinal ? "submissions.pending.finalTitle" : "submissions.pending.title")}
      lead={t("submissions.pending.lead", sent)}
    >
      <div className="grid grid-cols-1 gap-4">
        {edit.changes.length === 0 && <p className="text-sm">{t("submissions.pending.same")}</p>}
        {edit.changes.map(({ field, difference }) => (
          <DifferenceView key={field} label={t(`submissions.fields.${field}`)} difference={difference} />
        ))}
        <details>
          <summary className="py-1 text-sm font-medium text-accent">{t("submissions.pending.whole")}</summary>
          <div className="mt-3 grid grid-cols-1 gap-4">
            <AbstractArticle abstract={edit.abstract} compact />
            <MaterialList materials={edit.materials} />
          </div>
        </details>
        <div className="flex flex-wrap gap-2">
          {isTeam && (
            <ActionButton variant="primary" action={acceptEdit.bind(null, slug, number, sentAt)}>
              {t("submissions.pending.approve")}
            </ActionButton>
          )}
          <FormDialog
            title={t(`submissions.pending.${answer}`)}
            submit={t("ui.confirm")}
            action={refuseEdit.bind(null, slug, number)}
          >
            <input type="hidden" name="sentAt" value={sentAt} />
            <p className="text-muted">{t("submissions.pending.textIsKept")}</p>
            {isTeam && <TextArea name="reason" label={t("submissions.pending.reason")} optional />}
          </FormDialog>
        </div>
      </div>
    </Section>
  );
}
