import { conferencePage } from "@/app/_request/page";
import { Logo } from "@/components/conferences/logo";
import { NewsList, Sponsors } from "@/components/conferences/site-sections";
import { Prose } from "@/components/markup/rendered";
import { Dates, PastEditions, Topics } from "@/components/proceedings/home-facts";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { SpeakerList } from "@/components/proceedings/speaker-list";
import { NowAndNext } from "@/components/programme/now-and-next";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { TabTitle } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { renderText } from "@/lib/core/markup/html";
import { whereabouts } from "@/lib/core/text/countries";
import { formatDays, formatMoment } from "@/lib/core/time/format";
import { addDays, today } from "@/lib/core/time/wall-clock";
import { listPastEditions, listPublicNews, listSponsors, listTopics } from "@/lib/features/conferences/queries";
import { eventData } from "@/lib/features/proceedings/queries/site/metadata";
import { getSiteParts } from "@/lib/features/proceedings/queries/site/parts";
import { listPublicSpeakers } from "@/lib/features/proceedings/queries/site/people";
import { nextSteps } from "@/lib/features/proceedings/schema/site";
import { browseProgramme } from "@/lib/features/programme/queries/browse";
import { phaseOf } from "@/lib/workflows/dashboard/phase";

const LATEST_NEWS = 3;

export default conferencePage(async ({ scope, slug, base, t, locale }) => {
  const { conference } = scope;
  const day = today(conference.timeZone);
  // The last evening may run past midnight.
  const isOn = conference.startDate <= day && day <= addDays(conference.endDate, 1);
  const [news, sponsors, parts, topics, pastEditions, speakers, programme, phase] = await Promise.all([
    listPublicNews(scope, LATEST_NEWS + 1),
    listSponsors(scope),
    getSiteParts(scope),
    listTopics(scope),
    listPastEditions(scope),
    listPublicSpeakers(scope),
    isOn ? browseProgramme(scope, {}) : null,
    phaseOf(conference),
  ]);
  const steps = nextSteps(conference, parts);
  const whenAndWhere = [formatDays(conference, locale), whereabouts(conference, locale)].filter(Boolean).join(" · ");
  const deadline = steps[0]?.path === "submit" && conference.submissionDeadline;
  // The preface is the book's, and private until that is published.
  const about = conference.description || (parts.book ? conference.preface : "");
  return (
    <>
      <TabTitle>{conference.name}</TabTitle>
      <PageMetadata
        path={base}
        title={conference.name}
        description={whenAndWhere}
        data={eventData(conference, speakers, sponsors)}
      />
      <header className="mb-10 border-b pb-10 sm:mb-12 sm:pt-6 sm:pb-12">
        {conference.logoId && <Logo slug={slug} id={conference.logoId} alt="" className="mb-6 h-20 max-w-full" />}
        <p className="eyebrow text-accent">{whenAndWhere}</p>
        <h1 className="mt-4 max-w-4xl font-serif text-[2rem] leading-[1.1] font-semibold tracking-tight text-balance sm:text-[3.4rem]">
          {conference.name}
        </h1>
        {programme && (
          <div data-live className="mt-8 max-w-4xl empty:hidden">
            <NowAndNext now={programme.now} next={programme.next} base={base} />
          </div>
        )}
        <div className="mt-8 flex flex-wrap gap-3 empty:hidden max-sm:*:grow">
          {steps.map(({ path, label }, index) => (
            <ButtonLink
              key={path}
              href={`${base}/${path}`}
              file={path.endsWith(".pdf")}
              variant={index === 0 ? "primary" : "secondary"}
            >
              {t(label)}
            </ButtonLink>
          ))}
        </div>
        {(phase === "review" || (phase === "programme" && !parts.programme)) && (
          <p data-live className="mt-5 text-muted">
            {t(`site.standing.${phase}`)}
          </p>
        )}
        {deadline && (
          <p data-live className="mt-3 text-sm text-muted">
            {t("site.callCloses", { when: formatMoment(deadline, locale, conference.timeZone) })}
          </p>
        )}
      </header>
      <div className="grid grid-cols-1 gap-x-20 gap-y-10 lg:grid-cols-[minmax(0,1fr)_18rem]">
        <Stack>
          {news.length > 0 && (
            <Section
              title={t("conferences.news.title")}
              actions={
                news.length > LATEST_NEWS && (
                  <Link href={`${base}/news`} className="link py-1 text-sm">
                    {t("conferences.news.all")}
                  </Link>
                )
              }
            >
              <NewsList news={news.slice(0, LATEST_NEWS)} level={3} />
            </Section>
          )}
          {speakers.length > 0 && (
            <Section title={t("site.invited")}>
              <SpeakerList speakers={speakers} base={base} />
            </Section>
          )}
          {about && (
            <Section title={t("site.about")}>
              <Prose html={renderText(about, { topHeading: 3 })} className="text-[1.0625rem] sm:text-lg" />
            </Section>
          )}
        </Stack>
        <Stack className="text-sm">
          <Dates conference={conference} />
          <Topics topics={topics} />
          <PastEditions editions={pastEditions} />
        </Stack>
      </div>
      <Sponsors slug={slug} sponsors={sponsors} />
    </>
  );
});
