import { conferencePage, signInPath } from "@/app/_request/page";
import { Prose } from "@/components/markup/rendered";
import { RegistrationForm } from "@/components/registration/registration-form";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { withQuery } from "@/components/ui/table";
import { renderText } from "@/lib/core/markup/html";
import { getOwnForm } from "@/lib/features/registration/queries/form-view";
import { getOwnRegistration } from "@/lib/features/registration/queries/views";
import { checkCode, registerWithoutAccount, saveRegistration } from "./actions";
import { CheckYourMail } from "./check-your-mail";
import { OtherPeople } from "./other-people";
import { OwnRegistration } from "./own-registration";

export const metadata = { robots: { index: false } };

export default conferencePage(async ({ scope, actor, slug, query, t }) => {
  const { token = "", sent } = query;
  const [view, form] = await Promise.all([getOwnRegistration(scope, token), getOwnForm(scope, token)]);
  const isNewcomer = actor.kind !== "user" && !token;
  const signIn = isNewcomer && (
    <Link className="link" href={await signInPath()}>
      {t("registration.form.signIn")}
    </Link>
  );
  const frame = "mx-auto max-w-xl";

  if (isNewcomer && sent)
    return (
      <CheckYourMail lead={t("registration.sent.lead")}>
        <ButtonLink className="justify-self-start" href={`/c/${slug}/register`}>
          {t("registration.sent.another")}
        </ButtonLink>
      </CheckYourMail>
    );
  if (view && !(form && query.edit)) {
    return (
      <div className={frame}>
        <OwnRegistration
          view={view}
          conference={scope.conference}
          token={token}
          mayEdit={form !== null}
          isBackFromStripe={query.card === "sent"}
        >
          <OtherPeople scope={scope} />
        </OwnRegistration>
      </div>
    );
  }
  return (
    <div className={frame}>
      <PageHeader
        title={t("registration.title")}
        lead={signIn}
        back={view ? { href: withQuery({ token }, {}), label: t("registration.own.open") } : undefined}
      />
      {form ? (
        <div className="grid grid-cols-1 gap-5">
          {form.rules.instructions && <Prose html={renderText(form.rules.instructions)} />}
          {!view && <OtherPeople scope={scope} />}
          {form.applies && form.version === null && (
            <Notice tone="neutral">{t("registration.form.byApplication")}</Notice>
          )}
          {form.isFull && form.version === null && <Notice tone="warn">{t("registration.form.full")}</Notice>}
          <RegistrationForm
            view={form}
            asksAddress={isNewcomer}
            action={isNewcomer ? registerWithoutAccount.bind(null, slug) : saveRegistration.bind(null, slug, token)}
            lookUpCode={checkCode.bind(null, slug, token)}
          />
        </div>
      ) : (
        <div className="grid grid-cols-1 gap-5">
          <Notice tone="warn">{t("registration.closed")}</Notice>
          <OtherPeople scope={scope} />
        </div>
      )}
    </div>
  );
});
