import { conferencePage } from "@/app/_request/page";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { DifferenceView } from "@/components/submissions/difference-view";
import { MaterialList } from "@/components/submissions/materials";
import { VersionList } from "@/components/submissions/version-list";
import { PageHeader } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { getVersion } from "@/lib/features/submissions/queries/versions";

export default conferencePage<{ number: string; version: string }>(async ({ scope, params, query, base, t }) => {
  const { versions, shown, since, abstract, materials, changes, isReviewer } = await getVersion(
    scope,
    params.number,
    params.version,
    query,
    t,
  );
  const path = `${base}/submissions/${abstract.number}`;
  const back = isReviewer
    ? { href: `${base}/review`, label: t("reviews.mine") }
    : { href: path, label: t("submissions.versions.back") };
  return (
    <>
      <PageHeader
        title={t("submissions.versions.heading", { number: abstract.number, version: shown.number })}
        back={back}
      />
      <div className="grid grid-cols-1 items-start gap-x-14 gap-y-10 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <Stack className="max-w-[43rem]">
          {since !== null && (
            <Section
              title={t("submissions.versions.changesSince", { number: since })}
              lead={changes.length === 0 && t("submissions.versions.noChanges")}
            >
              <div className="grid gap-4">
                {changes.map(({ field, difference }) => (
                  <DifferenceView key={field} label={t(`submissions.fields.${field}`)} difference={difference} />
                ))}
              </div>
            </Section>
          )}
          <AbstractArticle abstract={abstract} compact />
          <MaterialList materials={materials} />
        </Stack>
        <Section title={t("submissions.versions.title")}>
          <VersionList versions={versions} path={path} timeZone={scope.conference.timeZone} current={shown.number} />
        </Section>
      </div>
    </>
  );
});
