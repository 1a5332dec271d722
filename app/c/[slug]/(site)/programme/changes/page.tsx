import { conferencePage } from "@/app/_request/page";
import { ChangeList } from "@/components/programme/change-list";
import { Section, Stack } from "@/components/ui/section";
import { formatMoment } from "@/lib/core/time/format";
import { listReleaseNotes } from "@/lib/features/programme/queries/release-notes";
import { ProgrammeHeader } from "../header";

export default conferencePage(async ({ scope, base, t, locale }) => {
  const { notes, cancelled, hasRooms } = await listReleaseNotes(scope, locale);
  return (
    <div className="max-w-3xl">
      <ProgrammeHeader
        base={base}
        isPublished={notes.length > 0}
        hasRooms={hasRooms}
        lead={t("programme.localTimes", { zone: scope.conference.timeZone })}
      />
      <Stack>
        {cancelled.length > 0 && (
          <Section title={t("programme.changes.cancelledSince")}>
            <ChangeList lines={cancelled} />
          </Section>
        )}
        {notes.map(({ number, name, createdAt, lines }) => (
          <Section
            key={number}
            title={name || t("programme.releaseNumber", { number })}
            lead={formatMoment(createdAt, locale, scope.conference.timeZone)}
          >
            {lines.length > 0 ? (
              <ChangeList lines={lines} />
            ) : (
              <p className="text-sm text-muted">
                {t(number === 1 ? "programme.changes.first" : "programme.changes.noMoves")}
              </p>
            )}
          </Section>
        ))}
      </Stack>
    </div>
  );
});
