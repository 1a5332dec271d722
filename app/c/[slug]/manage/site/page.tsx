import { conferencePage } from "@/app/_request/page";
import {
  EditionFields,
  NewsFields,
  PageFields,
  PlaceFields,
  SponsorFields,
} from "@/components/conferences/site-fields";
import { FormDialog } from "@/components/shell/form-dialog";
import { RowTools } from "@/components/shell/row-tools";
import { Row, Rows } from "@/components/shell/rows";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { formatDay, formatDays } from "@/lib/core/time/format";
import { today } from "@/lib/core/time/wall-clock";
import { listAllNews, listPages, listPastEditions, listPlaces, listSponsors } from "@/lib/features/conferences/queries";
import { ListEditor } from "../_lists/list-editor";
import { post, retract } from "./actions";

export default conferencePage(async ({ scope, slug, base, t, locale }) => {
  const [pages, news, places, sponsors, editions] = await Promise.all([
    listPages(scope),
    listAllNews(scope),
    listPlaces(scope),
    listSponsors(scope),
    listPastEditions(scope),
  ]);
  const now = today(scope.conference.timeZone);
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("conferences.website.title")} lead={t("conferences.website.lead")} />
      <Stack>
        <ListEditor
          slug={slug}
          list="pages"
          items={pages}
          describe={({ title, ref, isPublic }) => ({
            name: title,
            note: (
              <Link href={`${base}/info/${ref}`} className="link inline-block py-0.5">
                {t(isPublic ? "conferences.website.view" : "conferences.website.preview")}
              </Link>
            ),
          })}
          fields={(page) => <PageFields of={page} />}
        />
        <Section
          title={t("conferences.news.title")}
          lead={t("conferences.news.lead")}
          actions={
            <FormDialog small wide title={t("conferences.news.add")} action={post.bind(null, slug, null)}>
              <NewsFields today={now} />
            </FormDialog>
          }
        >
          <Rows>
            {news.map((item) => (
              <Row key={item.id} title={item.title} note={formatDay(item.date, locale)}>
                <RowTools
                  wide
                  name={item.title}
                  save={post.bind(null, slug, item.id)}
                  remove={retract.bind(null, slug, item.id)}
                  warning={t("conferences.lists.pages.warning")}
                >
                  <NewsFields of={item} today={now} />
                </RowTools>
              </Row>
            ))}
          </Rows>
        </Section>
        <ListEditor
          slug={slug}
          list="places"
          items={places}
          describe={({ name, purpose }) => ({ name, note: purpose })}
          fields={(place) => <PlaceFields of={place} />}
        />
        <ListEditor
          slug={slug}
          list="sponsors"
          items={sponsors}
          describe={({ name, url }) => ({ name, note: url })}
          fields={(sponsor) => <SponsorFields of={sponsor} slug={slug} />}
        />
        <ListEditor
          slug={slug}
          list="editions"
          items={editions}
          describe={(edition) => ({ name: edition.city, note: formatDays(edition, locale) })}
          fields={(edition) => <EditionFields of={edition} />}
        />
      </Stack>
    </div>
  );
});
