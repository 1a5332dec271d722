import { Rss } from "lucide-react";
import { conferencePage } from "@/app/_request/page";
import { NewsList } from "@/components/conferences/site-sections";
import { PageMetadata } from "@/components/proceedings/page-metadata";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { listPublicNews } from "@/lib/features/conferences/queries";

export default conferencePage(async ({ scope, base, t }) => {
  const news = await listPublicNews(scope);
  return (
    <div className="max-w-2xl">
      <PageMetadata path={`${base}/news`} title={t("conferences.news.title")} description={news[0]?.title} />
      <PageHeader title={t("conferences.news.title")}>
        <ButtonLink file small href={`${base}/news/feed.xml`}>
          <Rss aria-hidden />
          {t("site.feed")}
        </ButtonLink>
      </PageHeader>
      {news.length === 0 && <EmptyState title={t("conferences.news.none")}>{t("site.comeBack")}</EmptyState>}
      <NewsList news={news} level={2} />
    </div>
  );
});
