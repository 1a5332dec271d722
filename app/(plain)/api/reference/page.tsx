import { page } from "@/app/_request/page";
import { EndpointEntry, Listing } from "@/components/api/endpoint-entry";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { AREAS } from "@/lib/features/accounts/queries/tokens";
import { MAX_BODY_MEGABYTES } from "@/lib/interfaces/api/body";
import { GROUPS } from "@/lib/interfaces/api/endpoints/all";
import { API_ROOT } from "@/lib/interfaces/api/openapi";
import { MAX_PAGE } from "@/lib/interfaces/api/paging";
import { absoluteUrl, settings } from "@/lib/platform/settings/settings";

export default page(async ({ t }) => {
  const root = absoluteUrl(API_ROOT);
  const rate = settings().PLENUM_API_RATE;
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title={t("api.reference.title")} />
      <Stack>
        <div className="grid grid-cols-1 gap-4">
          <p>{t("api.reference.lead")}</p>
          <Listing>{`curl ${root}/conferences\ncurl -H "Authorization: Bearer $TOKEN" ${root}/conferences/SLUG/submissions`}</Listing>
          <ul className="grid list-disc gap-1 pl-5 text-sm">
            <li>{t("api.reference.paging", { max: MAX_PAGE })}</li>
            <li>{t("api.reference.etags")}</li>
            <li>{t("api.reference.errors", { max: MAX_BODY_MEGABYTES })}</li>
            {rate > 0 && <li>{t("api.reference.rate", { rate })}</li>}
          </ul>
          <div className="flex flex-wrap gap-2">
            <ButtonLink href="/account/tokens">{t("api.tokens.title")}</ButtonLink>
            <ButtonLink file href={`${API_ROOT}/openapi.json`}>
              {t("api.reference.openapi")}
            </ButtonLink>
          </div>
        </div>
        {(["public", ...AREAS] as const).map((group) => (
          <Section key={group} id={group} title={t(`api.areas.${group}`)}>
            {GROUPS[group].map((endpoint) => (
              <EndpointEntry key={endpoint.id} endpoint={endpoint} />
            ))}
          </Section>
        ))}
      </Stack>
    </div>
  );
});
