import { page } from "@/app/_request/page";
import { ConferenceCard } from "@/components/conferences/conference-card";
import { ButtonLink } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { roleName } from "@/lib/features/people/commands/team";
import { committeeFor } from "@/lib/features/people/queries/committees";
import { findInvitation } from "@/lib/features/people/queries/invitations";
import { actsAs } from "@/lib/platform/access/actor";

import { answer } from "./actions";

export default page(async ({ actor, query: { token = "" }, t, locale }) => {
  const offer = await findInvitation(token);
  const title = t("people.invitations.one");
  if (!offer) return <PageHeader title={title} lead={t("people.invitations.gone")} />;
  const { conference, name, status } = offer;
  const email = offer.email ?? "";
  const isSignedIn = actsAs(actor, { email, conferenceId: conference.id });
  const committee = await committeeFor(conference.id, offer.role);
  return (
    <div className="mx-auto max-w-xl">
      <PageHeader title={title} lead={t("people.invitations.lead", { name, role: roleName(offer, locale) })} />
      <ConferenceCard conference={conference} href={`/c/${conference.slug}`} />
      <div className="mt-6 grid justify-items-start gap-4">
        {status === "pending" && (
          <Form action={answer.bind(null, token)} asksBeforeLeaving={false} className="flex flex-wrap gap-2">
            {committee?.isPublic && (
              <>
                <input type="hidden" name="asksListing" value="on" />
                <Checkbox
                  name="isListed"
                  className="w-full"
                  label={t("people.invitations.listMe", { committee: committee.name })}
                  defaultChecked
                />
              </>
            )}
            {!isSignedIn && (
              <p className="mb-2 w-full text-sm text-muted">{t("people.invitations.signsIn", { email })}</p>
            )}
            <Submit name="answer" value="accept">
              {t("people.invitations.accept")}
            </Submit>
            <Submit name="answer" value="decline" variant="secondary">
              {t("people.invitations.decline")}
            </Submit>
          </Form>
        )}
        {status === "declined" && <Notice tone="neutral">{t("people.invitations.youDeclined")}</Notice>}
        {status === "accepted" && (
          <>
            <Notice tone="good">{t("people.invitations.youAccepted", { email })}</Notice>
            <ButtonLink variant="primary" href={isSignedIn ? "/home" : `/sign-in?${new URLSearchParams({ email })}`}>
              {t("ui.continue")}
            </ButtonLink>
          </>
        )}
      </div>
    </div>
  );
});
