import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { ButtonLink } from "@/components/ui/button";
import { Checkbox, Choices, TextArea } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { formatDays } from "@/lib/core/time/format";
import { DEADLINES } from "@/lib/features/conferences/schema";
import type { Scope } from "@/lib/platform/access/scope";
import type { TypedDeadlines } from "@/lib/workflows/dates/move";
import { NO_DEADLINE } from "@/lib/workflows/dates/move";
import { deadlineInWords, deadlineLabel } from "@/lib/workflows/dates/notice";
import type { MovePreview } from "@/lib/workflows/dates/preview";
import { changeDates } from "../actions";

type Props = {
  conference: Scope["conference"];
  preview: MovePreview;
  typed: TypedDeadlines;
};

export async function MoveForm({ conference, preview, typed }: Props): Promise<ReactNode> {
  const { t, locale } = await currentWords();
  const { slug, timeZone } = conference;
  const { shift, keepsLength, goesAlong, items, availability, people, leftBehind } = preview;
  const deadlines = preview.deadlines.filter(({ name }) => !(name in typed));
  const by = t(shift > 0 ? "conferences.move.later" : "conferences.move.earlier", { days: Math.abs(shift) });

  const canMoveItems = shift !== 0 && items.count > 0;
  const outside = (count: number, key: "outsideIfMoved" | "outsideIfKept"): string =>
    count > 0 ? t(`conferences.move.${key}`, { count }) : "";
  return (
    <Form action={changeDates.bind(null, slug)} className="grid gap-8">
      <input type="hidden" name="version" value={conference.version} />
      <input type="hidden" name="startDate" value={preview.startDate} />
      <input type="hidden" name="endDate" value={preview.endDate} />
      <Notice tone="warn">
        {t("conferences.move.fromTo", { from: formatDays(conference, locale), to: formatDays(preview, locale) })}
        {DEADLINES.map(
          (name) =>
            typed[name] && (
              <span key={name} className="block">
                <input type="hidden" name={`typed.${name}`} value={typed[name]} />
                {t(typed[name] === NO_DEADLINE ? "conferences.move.typedNone" : "conferences.move.typed", {
                  name: t(deadlineLabel(name)),
                  to: typed[name] === NO_DEADLINE ? "" : deadlineInWords(typed[name], locale, timeZone),
                })}
              </span>
            ),
        )}
      </Notice>
      {shift === 0 && items.outsideIfKept > 0 && (
        <Notice tone="warn">{t("conferences.move.outside", { count: items.outsideIfKept })}</Notice>
      )}
      {(canMoveItems || (shift !== 0 && availability > 0) || deadlines.length > 0) && (
        <Section title={t("conferences.move.along")}>
          <div className="grid gap-4">
            {canMoveItems && (
              <Checkbox
                name="movesProgramme"
                label={t("conferences.move.programme", { count: items.count, by })}
                hint={`${outside(items.outsideIfMoved, "outsideIfMoved")} ${outside(items.outsideIfKept, "outsideIfKept")}`}
                defaultChecked={goesAlong}
              />
            )}
            {availability > 0 && (
              <Checkbox
                name="movesAvailability"
                label={t("conferences.move.availability", { count: availability, by })}
                hint={t("conferences.move.availabilityHint")}
                defaultChecked={goesAlong}
              />
            )}
            {deadlines.length > 0 && (
              <Choices
                multiple
                name="deadlines"
                label={t("conferences.move.deadlines")}
                options={deadlines.map(({ name, from, to, hasPassed }) => ({
                  value: name,
                  label: t(deadlineLabel(name)),
                  hint: `${deadlineInWords(from, locale, timeZone)} → ${deadlineInWords(to, locale, timeZone)}${hasPassed ? ` · ${t("conferences.move.passed")}` : ""}`,
                }))}
                defaultValue={deadlines.flatMap(({ name, hasPassed }) => (keepsLength && !hasPassed ? name : []))}
              />
            )}
          </div>
        </Section>
      )}
      {((preview.isPublished && canMoveItems) || people.reachable > 0) && (
        <Section title={t("conferences.move.then")}>
          <div className="grid gap-4">
            {preview.isPublished && canMoveItems && (
              <Checkbox
                name="publishes"
                label={t("conferences.move.publish")}
                hint={t(
                  preview.hasUnpublishedChanges ? "conferences.move.publishOthers" : "conferences.move.publishHint",
                )}
                defaultChecked={goesAlong && items.outsideIfMoved === 0}
              />
            )}
            {people.reachable > 0 && (
              <>
                <Checkbox
                  name="notifies"
                  label={t("conferences.move.notify", { count: people.reachable })}
                  hint={t("conferences.move.notifyHint", { missing: people.withoutAddress })}
                  defaultChecked={conference.status === "public"}
                />
                <TextArea name="message" label={t("conferences.move.message")} optional />
              </>
            )}
          </div>
        </Section>
      )}
      <Section title={t("conferences.move.leftTitle")}>
        <ul className="grid list-disc gap-1 pl-5 text-sm leading-relaxed">
          {leftBehind.map(({ key, values }) => (
            <li key={key}>{t(key, values)}</li>
          ))}
          <li>{t("conferences.move.left.texts")}</li>
        </ul>
      </Section>
      <div className="flex flex-wrap gap-2">
        <Submit>{t("conferences.move.submit")}</Submit>
        <ButtonLink href={`/c/${slug}/manage/settings`}>{t("conferences.move.keep")}</ButtonLink>
      </div>
    </Form>
  );
}
