import { conferencePage } from "@/app/_request/page";
import { NewsList } from "@/components/conferences/site-sections";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { listPublicNews } from "@/lib/conferences/news";

export default conferencePage(async ({ scope, t }) => {
  const news = await listPublicNews(scope);
  return (
    <div className="max-w-2xl">
      <PageHeader title={t("conferences.news.title")} />
      {news.length === 0 && <EmptyState title={t("conferences.news.none")}>{t("site.comeBack")}</EmptyState>}
      <NewsList news={news} level={2} />
    </div>
  );
});
