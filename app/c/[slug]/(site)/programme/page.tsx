import { conferencePage } from "@/app/_request/page";
import { DayList } from "@/components/programme/day-list";
import { buttonClass } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { getPublicProgramme } from "@/lib/programme/views";
import { formatDay } from "@/lib/time/format";

export default conferencePage(async ({ scope, base, t, locale }) => {
  const days = await getPublicProgramme(scope);
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("programme.title")} lead={t("programme.localTimes", { zone: scope.conference.timeZone })}>
        {days.length > 1 &&
          days.map(({ date }) => (
            <a key={date} href={`#day-${date}`} className={buttonClass({ small: true })}>
              {formatDay(date, locale, "shortDay")}
            </a>
          ))}
      </PageHeader>
      {days.length === 0 && <EmptyState title={t("programme.notYet")}>{t("site.comeBack")}</EmptyState>}
      <DayList days={days} talkPath={`${base}/abstracts`} />
    </div>
  );
});
