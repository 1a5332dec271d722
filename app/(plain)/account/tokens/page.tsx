import { page } from "@/app/_request/page";
import { AccountFrame } from "@/components/accounts/account-frame";
import { FreshProofNotice } from "@/components/accounts/fresh-proof-notice";
import { TokenForm } from "@/components/api/token-form";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/fields";
import { Submit } from "@/components/ui/form";
import { Badge } from "@/components/ui/notice";
import { Card, Section } from "@/components/ui/section";
import { formatMoment } from "@/lib/core/time/format";
import { requireOwner } from "@/lib/features/accounts/policy";
import { AREAS, listTokens, tokenConferences } from "@/lib/features/accounts/queries/tokens";
import { addToken, revoke } from "./actions";

export default page(async ({ actor, t, locale }) => {
  const { timeZone } = requireOwner(actor);
  const [tokens, conferences] = await Promise.all([listTokens(actor), tokenConferences(actor)]);
  const at = (moment: Date): { when: string } => ({ when: formatMoment(moment, locale, timeZone ?? "UTC") });
  const levels = (["read", "write"] as const).map((value) => ({ value, label: t(`api.tokens.${value}`) }));
  return (
    <AccountFrame>
      <Section
        title={t("api.tokens.title")}
        lead={t("api.tokens.lead")}
        actions={
          <ButtonLink small href="/api/reference">
            {t("api.reference.title")}
          </ButtonLink>
        }
      >
        <div className="grid gap-3">
          {tokens.length === 0 && <p className="text-sm text-muted">{t("api.tokens.none")}</p>}
          {tokens.map(({ id, name, scopes, conference, expiresAt, lastUsedAt }) => (
            <Card key={id} className="flex items-start justify-between gap-4">
              <div className="grid min-w-0 gap-2">
                <h3 className="font-medium break-words">{name}</h3>
                <div className="flex flex-wrap gap-1.5">
                  {scopes.map((scope) => (
                    <Badge key={scope}>{scope}</Badge>
                  ))}
                </div>
                <p className="text-sm text-muted">
                  {[
                    conference?.name ?? t("api.tokens.everywhere"),
                    lastUsedAt ? t("api.tokens.used", at(lastUsedAt)) : t("api.tokens.unused"),
                    expiresAt
                      ? t(expiresAt > new Date() ? "api.tokens.expires" : "api.tokens.expired", at(expiresAt))
                      : t("api.tokens.forever"),
                  ].join(" · ")}
                </p>
              </div>
              <ActionButton small action={revoke.bind(null, id)} confirm={t("api.tokens.revokeAsk", { name })}>
                {t("api.tokens.revoke")}
              </ActionButton>
            </Card>
          ))}
        </div>
      </Section>
      <FreshProofNotice actor={actor} next="/account/tokens" />
      <Section title={t("api.tokens.new")}>
        <TokenForm action={addToken} secretLabel={t("api.tokens.secret")} secretHint={t("api.tokens.secretHint")}>
          <TextField name="name" label={t("api.tokens.name")} hint={t("api.tokens.nameHint")} autoComplete="off" />
          <div className="grid gap-5 sm:grid-cols-2">
            <SelectField
              name="slug"
              label={t("api.tokens.conference")}
              options={conferences.map(({ slug, name }) => ({ value: slug, label: name }))}
              blank={t("api.tokens.everywhere")}
            />
            <SelectField
              name="days"
              label={t("api.tokens.lifetime")}
              options={[7, 30, 90, 365].map((days) => ({ value: String(days), label: t("api.tokens.days", { days }) }))}
              blank={t("api.tokens.forever")}
              defaultValue="90"
            />
            {AREAS.map((area) => (
              <SelectField
                key={area}
                name={`access.${area}`}
                label={t(`api.areas.${area}`)}
                options={levels}
                blank={t("api.tokens.noAccess")}
              />
            ))}
          </div>
          <Submit className="justify-self-start">{t("api.tokens.create")}</Submit>
        </TokenForm>
      </Section>
    </AccountFrame>
  );
});
