import { conferencePage } from "@/app/_request/page";
import { RichLine } from "@/components/markup/rendered";
import { Facts } from "@/components/registration/registration-parts";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { renderLine } from "@/lib/core/markup/html";
import { formatDay, formatDays } from "@/lib/core/time/format";
import { today } from "@/lib/core/time/wall-clock";
import { verifyCertificate } from "@/lib/features/registration/queries/certificates";

export const metadata = { robots: { index: false } };

export default conferencePage<{ code: string }>(async ({ scope, params, base, t, locale }) => {
  const { conference } = scope;
  const certificate = await verifyCertificate(scope, params.code);
  const kind = !certificate ? "one" : certificate.title === null ? "attendance" : "presentation";
  return (
    <div className="mx-auto max-w-xl">
      <PageHeader title={t(`registration.certificates.${kind}`)} />
      <Notice tone={certificate ? "good" : "bad"}>
        {t(certificate ? "registration.certificates.valid" : "registration.certificates.revoked")}
      </Notice>
      {certificate && (
        <Card className="mt-5 grid gap-5">
          <Facts
            rows={[
              [t("people.fields.name"), certificate.name],
              [
                t("registration.certificates.talk"),
                certificate.title && <RichLine html={renderLine(certificate.title)} />,
              ],
              [t("registration.certificates.conference"), `${conference.name}\n${formatDays(conference, locale)}`],
              [
                t("registration.certificates.issuedOn"),
                formatDay(today(conference.timeZone, certificate.issuedAt), locale),
              ],
            ]}
          />
          <ButtonLink
            file
            variant="primary"
            className="justify-self-start"
            href={`${base}/certificates/${params.code}/pdf`}
          >
            {t("registration.certificates.download")}
          </ButtonLink>
        </Card>
      )}
    </div>
  );
});
