import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { BillingFields } from "@/components/registration/billing-fields";
import { ColleagueFields } from "@/components/registration/colleague-fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { mayRegister } from "@/lib/features/registration/policy";
import { chargesFees, readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import type { Scope } from "@/lib/platform/access/scope";
import { begin } from "./actions";

export async function StartPage({ scope }: { scope: Scope }): Promise<ReactNode> {
  const { slug, id } = scope.conference;
  const [{ t }, hasFees, { issuerName }] = await Promise.all([
    currentWords(),
    chargesFees(id),
    readRegistrationSettings(id),
  ]);
  const isSignedIn = scope.actor.kind === "user";
  return (
    <>
      <PageHeader
        title={t("registration.groups.start")}
        lead={t(hasFees ? "registration.groups.startLead" : "registration.groups.startLeadFree")}
        back={{ href: `/c/${slug}/register`, label: t("registration.title") }}
      />
      {mayRegister(scope).ok ? (
        <Card>
          <Form action={begin.bind(null, slug)}>
            {!isSignedIn && (
              <>
                <h2 className="font-serif text-lg font-semibold">{t("registration.groups.you")}</h2>
                <ColleagueFields needsAddress addressHint={t("registration.groups.ownAddressHint")} />
              </>
            )}
            {(hasFees || issuerName) && (
              <>
                <h2 className="font-serif text-lg font-semibold">{t("registration.form.billing")}</h2>
                <BillingFields needsAddress={issuerName !== ""} />
              </>
            )}
            <Submit>{t(isSignedIn ? "registration.groups.continue" : "registration.groups.sendLink")}</Submit>
          </Form>
        </Card>
      ) : (
        <Notice tone="warn">{t("registration.closed")}</Notice>
      )}
    </>
  );
}
