import { conferencePage } from "@/app/_request/page";
import { AbstractList } from "@/components/proceedings/abstract-list";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { getSiteParts, listPublicAbstracts } from "@/lib/proceedings/site";

export default conferencePage(async ({ scope, base, t }) => {
  const [abstracts, parts] = await Promise.all([listPublicAbstracts(scope), getSiteParts(scope)]);
  const groups = (["invited", "talk", "poster"] as const).map((format) => ({
    format,
    members: abstracts.filter((abstract) => abstract.format === format),
  }));
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("site.menu.abstracts")}>
        {parts.book && (
          <ButtonLink file href={`${base}/book.pdf`}>
            {t("site.downloadBook")}
          </ButtonLink>
        )}
      </PageHeader>
      <Stack>
        {abstracts.length === 0 && <EmptyState title={t("site.noAbstracts")}>{t("site.comeBack")}</EmptyState>}
        {groups.map(
          ({ format, members }) =>
            members.length > 0 && (
              <Section key={format} title={t(`proceedings.groups.${format}`)}>
                <AbstractList abstracts={members} base={base} />
              </Section>
            ),
        )}
      </Stack>
    </div>
  );
});
