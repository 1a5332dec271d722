import { ArrowUp, Pencil, Trash2, X } from "lucide-react";
import { conferencePage } from "@/app/_request/page";
import { DayList } from "@/components/programme/day-list";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { listUnscheduled } from "@/lib/programme/draft";
import { getDraftState } from "@/lib/programme/releases";
import { HOLDS_TALKS } from "@/lib/programme/schema";
import { describeTimetable } from "@/lib/programme/views";
import { addTalk, deleteItem, release, shiftTalk } from "./actions";

export default conferencePage(async ({ scope, slug, base, t }) => {
  const [{ draft, hasChanges }, unscheduled] = await Promise.all([getDraftState(scope), listUnscheduled(scope)]);
  const days = await describeTimetable(scope, draft);
  const lead = `${t(hasChanges || days.length === 0 ? "programme.draftIsPrivate" : "programme.upToDate")} ${t("programme.attention.unscheduled", { count: unscheduled.length })}`;
  return (
    <div className="max-w-4xl">
      <PageHeader title={t("programme.title")} lead={lead}>
        <ButtonLink href={`${base}/manage/programme/new`}>{t("programme.addItem")}</ButtonLink>
        <ActionButton
          variant="primary"
          disabled={!hasChanges}
          action={release.bind(null, slug)}
          confirm={t("programme.releaseConfirm")}
        >
          {t("programme.release")}
        </ActionButton>
      </PageHeader>
      {days.length === 0 && <EmptyState title={t("programme.empty")}>{t("programme.emptyHint")}</EmptyState>}
      <DayList
        days={days}
        talkPath={`${base}/submissions`}
        itemTools={({ id, title }) => (
          <div className="flex">
            <ButtonLink
              small
              variant="quiet"
              href={`${base}/manage/programme/${id}`}
              aria-label={t("ui.editNamed", { name: title })}
            >
              <Pencil aria-hidden />
            </ButtonLink>
            <ActionButton
              small
              variant="quiet"
              action={deleteItem.bind(null, slug, id)}
              label={t("ui.removeNamed", { name: title })}
              confirm={t("programme.removeConfirm")}
            >
              <Trash2 aria-hidden />
            </ActionButton>
          </div>
        )}
        talkTools={({ submissionId, number }, position) => (
          <div className="flex">
            {position > 0 && (
              <ActionButton
                small
                variant="quiet"
                action={shiftTalk.bind(null, slug, submissionId, "earlier")}
                label={t("programme.moveEarlier", { number })}
              >
                <ArrowUp aria-hidden />
              </ActionButton>
            )}
            <ActionButton
              small
              variant="quiet"
              action={shiftTalk.bind(null, slug, submissionId, "out")}
              label={t("programme.takeOut", { number })}
            >
              <X aria-hidden />
            </ActionButton>
          </div>
        )}
        afterTalks={({ id, kind, title }) =>
          HOLDS_TALKS.includes(kind) &&
          unscheduled.length > 0 && (
            <Form action={addTalk.bind(null, slug, id)} className="mt-3 flex flex-wrap items-start gap-2 sm:ml-30">
              <SelectField
                name="submissionId"
                label={t("programme.talkFor", { title })}
                hideLabel
                options={unscheduled}
                className="flex-1"
              />
              <Submit variant="secondary">{t("programme.addTalk")}</Submit>
            </Form>
          )
        }
      />
    </div>
  );
});
