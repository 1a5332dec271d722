import { page } from "@/app/_request/page";
import { AccountFrame } from "@/components/accounts/account-frame";
import { CodeField } from "@/components/accounts/code-field";
import { CurrentPasswordField } from "@/components/accounts/current-password-field";
import { FreshProofNotice } from "@/components/accounts/fresh-proof-notice";
import { RecoveryCodesForm } from "@/components/accounts/recovery-codes-form";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { Submit } from "@/components/ui/form";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { requireOwner } from "@/lib/features/accounts/policy";
import { hasPassword } from "@/lib/features/accounts/queries/account";
import { getSecondFactor } from "@/lib/features/accounts/queries/second-factor";
import { begin, disable, enable, renew } from "./actions";

export default page(async ({ actor, t }) => {
  const factor = await getSecondFactor(actor);
  const words = {
    lead: t("accounts.secondFactor.keepCodes"),
    download: t("accounts.secondFactor.downloadCodes"),
    done: t("accounts.secondFactor.codesKept"),
  };
  const isOn = factor.state === "on";
  return (
    <AccountFrame>
      {!isOn && !(await hasPassword(requireOwner(actor))) && (
        <FreshProofNotice actor={actor} next="/account/second-factor" />
      )}
      <Section
        title={t("accounts.secondFactor.title")}
        lead={t("accounts.secondFactor.lead")}
        actions={isOn && <Badge tone="good">{t("accounts.secondFactor.on")}</Badge>}
      >
        {factor.state === "off" && (
          <ActionButton variant="primary" action={begin}>
            {t("accounts.secondFactor.begin")}
          </ActionButton>
        )}
        {factor.state === "settingUp" && (
          <RecoveryCodesForm action={enable} words={words}>
            <div className="flex gap-5 max-sm:flex-col sm:items-center">
              <img
                src={factor.qrImage}
                alt={t("accounts.secondFactor.qr")}
                width={208}
                height={208}
                className="rounded-lg border"
              />
              <div className="grid gap-3 text-sm">
                <p>{t("accounts.secondFactor.scan")}</p>
                <code className="font-mono text-base select-all">{factor.key}</code>
                <a href={factor.appLink} className="link w-fit py-1">
                  {t("accounts.secondFactor.openApp")}
                </a>
              </div>
            </div>
            <CodeField appOnly />
            {(await hasPassword(actor)) && <CurrentPasswordField />}
            <Submit className="justify-self-start">{t("accounts.secondFactor.enable")}</Submit>
          </RecoveryCodesForm>
        )}
        {isOn && (
          <FormDialog
            variant="danger"
            action={disable}
            title={t("accounts.secondFactor.disable")}
            submit={t("ui.confirm")}
          >
            <CodeField />
          </FormDialog>
        )}
      </Section>
      {isOn && (
        <Section
          title={t("accounts.secondFactor.recovery")}
          lead={t("accounts.secondFactor.recoveryLead", { count: factor.recoveryCodesLeft })}
        >
          <RecoveryCodesForm action={renew} words={words}>
            <CodeField />
            <Submit variant="secondary" className="justify-self-start">
              {t("accounts.secondFactor.renew")}
            </Submit>
          </RecoveryCodesForm>
        </Section>
      )}
    </AccountFrame>
  );
});
