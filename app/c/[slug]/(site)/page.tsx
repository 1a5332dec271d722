import { conferencePage } from "@/app/_request/page";
import { Logo } from "@/components/conferences/logo";
import { NewsList, Sponsors } from "@/components/conferences/site-sections";
import { Prose, RichLine } from "@/components/markup/rendered";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { TabTitle } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { listPublicNews } from "@/lib/conferences/news";
import { listPastEditions, listSponsors, listTopics } from "@/lib/conferences/queries";
import { renderText } from "@/lib/markup/html";
import { getSiteParts, listPublicAbstracts } from "@/lib/proceedings/site";
import { isRegistrationOpen } from "@/lib/registration/policy";
import { isCallOpen } from "@/lib/submissions/policy";
import { whereabouts } from "@/lib/text/countries";
import { formatDays, formatMoment } from "@/lib/time/format";

const LATEST_NEWS = 3;

export default conferencePage(async ({ scope, slug, base, t, locale }) => {
  const { conference } = scope;
  const [news, sponsors, parts, topics, pastEditions, invited] = await Promise.all([
    listPublicNews(scope, LATEST_NEWS + 1),
    listSponsors(scope),
    getSiteParts(scope),
    listTopics(scope),
    listPastEditions(scope),
    listPublicAbstracts(scope, { kind: { format: "invited" } }),
  ]);
  const steps = [
    { when: isCallOpen(conference), path: "submit", label: t("submissions.start") },
    { when: isRegistrationOpen(conference), path: "register", label: t("registration.register") },
    { when: parts.programme, path: "programme", label: t("site.seeProgramme") },
    { when: parts.book, path: "book.pdf", label: t("site.downloadBook") },
  ].filter(({ when }) => when);
  const deadlines = (["submissionDeadline", "finalDeadline"] as const).flatMap((name) =>
    conference[name] ? [{ name, at: conference[name] }] : [],
  );
  // The preface is the book's, and private until that is published.
  const about = conference.description || (parts.book ? conference.preface : "");
  return (
    <>
      <TabTitle>{conference.name}</TabTitle>
      <header className="mb-12 border-b pb-12 sm:pt-6">
        {conference.logoId && <Logo slug={slug} id={conference.logoId} alt="" className="mb-6 h-20 max-w-full" />}
        <p className="eyebrow text-accent">
          {[formatDays(conference, locale), whereabouts(conference, locale)].filter(Boolean).join(" · ")}
        </p>
        <h1 className="mt-4 max-w-4xl font-serif text-4xl leading-[1.1] font-semibold tracking-tight text-balance sm:text-[3.4rem]">
          {conference.name}
        </h1>
        <div className="mt-8 flex flex-wrap gap-3 empty:hidden">
          {steps.map(({ path, label }, index) => (
            <ButtonLink
              key={path}
              href={`${base}/${path}`}
              file={path.endsWith(".pdf")}
              variant={index === 0 ? "primary" : "secondary"}
            >
              {label}
            </ButtonLink>
          ))}
        </div>
      </header>
      <div className="grid gap-x-20 gap-y-10 lg:grid-cols-[minmax(0,1fr)_18rem]">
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
          {invited.length > 0 && (
            <Section title={t("site.invited")}>
              <ul className="grid gap-4 sm:grid-cols-2">
                {invited.map(({ number, title, authors, affiliation }) => (
                  <li key={number} className="rounded-lg border bg-card p-5">
                    <p className="font-semibold">{authors.join(", ")}</p>
                    <p className="mb-3 text-[0.8125rem] text-muted">{affiliation}</p>
                    <Link
                      href={`${base}/abstracts/${number}`}
                      className="font-serif text-lg leading-snug text-accent hover:underline"
                    >
                      <RichLine html={title} />
                    </Link>
                  </li>
                ))}
              </ul>
            </Section>
          )}
          {about && (
            <Section title={t("site.about")}>
              <Prose html={renderText(about, { topHeading: 3 })} />
            </Section>
          )}
        </Stack>
        <Stack className="text-sm">
          <Section title={t("site.dates")}>
            <dl className="grid gap-3">
              {[
                ...deadlines.map(({ name, at }) => [
                  t(`conferences.fields.${name}`),
                  formatMoment(at, locale, conference.timeZone),
                ]),
                [t("site.meeting"), formatDays(conference, locale)],
              ].map(([name, when]) => (
                <div key={name}>
                  <dt className="text-muted">{name}</dt>
                  <dd className="font-medium">{when}</dd>
                </div>
              ))}
            </dl>
          </Section>
          {topics.length > 0 && (
            <Section title={t("conferences.fields.topics")}>
              <ul className="flex flex-wrap gap-1.5">
                {topics.map(({ id, name }) => (
                  <li key={id} className="rounded-md bg-wash px-2.5 py-1 first-letter:uppercase">
                    {name}
                  </li>
                ))}
              </ul>
            </Section>
          )}
          {pastEditions.length > 0 && (
            <Section title={t("site.pastEditions")}>
              <ul className="grid gap-1.5">
                {pastEditions.map(({ id, city, startDate, url }) => (
                  <li key={id}>
                    <span className="mr-3 text-muted tabular-nums">{startDate.slice(0, 4)}</span>
                    {url && /^https?:/i.test(url) ? (
                      <a href={url} rel="noreferrer" className="link inline-block py-0.5">
                        {city}
                      </a>
                    ) : (
                      city
                    )}
                  </li>
                ))}
              </ul>
            </Section>
          )}
        </Stack>
      </div>
      <Sponsors slug={slug} sponsors={sponsors} />
    </>
  );
});
