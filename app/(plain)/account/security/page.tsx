import { page } from "@/app/_request/page";
import { AccountFrame } from "@/components/accounts/account-frame";
import { CurrentPasswordField } from "@/components/accounts/current-password-field";
import { FreshProofNotice } from "@/components/accounts/fresh-proof-notice";
import { NewPasswordField } from "@/components/accounts/new-password-field";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { Checkbox, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Badge, Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { requireOwner } from "@/lib/features/accounts/policy";
import { hasPassword } from "@/lib/features/accounts/queries/account";
import { listConnections } from "@/lib/features/accounts/queries/identities";
import { countSignIns } from "@/lib/features/accounts/queries/sessions";
import { hasMailServer } from "@/lib/features/mail/queries/operator";
import { addAddress, connect, disconnect, dropAddress, leaveEverywhere, makeMain, savePassword } from "../actions";

export default page(async ({ actor, query, t }) => {
  const user = requireOwner(actor);
  const [connections, needsCurrent, { browsers, tokens }] = await Promise.all([
    listConnections(actor),
    hasPassword(actor),
    countSignIns(actor),
  ]);
  const others = user.emails.filter((address) => address !== user.email).sort();
  return (
    <AccountFrame>
      <FreshProofNotice actor={actor} next="/account/security" />
      {connections.length > 0 && (
        <Section title={t("accounts.providers.title")} lead={t("accounts.providers.lead")}>
          {query.refused && (
            <Notice tone="bad" className="mb-4">
              {t("accounts.providers.refused")}
            </Notice>
          )}
          <Rows>
            {connections.map(({ id, name, isConnected }) => (
              <Row key={id} title={name} note={isConnected && t("accounts.providers.connected")}>
                <ActionButton
                  small
                  action={(isConnected ? disconnect : connect).bind(null, id)}
                  confirm={isConnected ? t("accounts.providers.disconnectConfirm") : undefined}
                >
                  {t(isConnected ? "accounts.providers.disconnect" : "accounts.providers.connect", { name })}
                </ActionButton>
              </Row>
            ))}
          </Rows>
        </Section>
      )}
      <Section title={t("accounts.addresses.title")} lead={t("accounts.addresses.lead")}>
        <Rows>
          <Row title={user.email}>
            <Badge tone="accent">{t("accounts.addresses.main")}</Badge>
          </Row>
          {others.map((address) => (
            <Row key={address} title={address}>
              <ActionButton small action={makeMain.bind(null, address)}>
                {t("accounts.addresses.makeMain")}
              </ActionButton>
              <ActionButton
                small
                variant="quiet"
                action={dropAddress.bind(null, address)}
                label={t("ui.removeNamed", { name: address })}
                confirm={t("accounts.addresses.removeConfirm")}
              >
                {t("ui.remove")}
              </ActionButton>
            </Row>
          ))}
        </Rows>
        <Form action={addAddress} reset className="mt-4 grid gap-3">
          <TextField name="email" type="email" label={t("accounts.addresses.another")} />
          {!hasMailServer() && <Notice tone="warn">{t("mail.notSentAskOperator")}</Notice>}
          <Submit variant="secondary" className="justify-self-start">
            {t("accounts.addresses.add")}
          </Submit>
        </Form>
      </Section>
      <Section title={t("accounts.password")}>
        <Form action={savePassword} reset className="grid gap-3">
          {needsCurrent && <CurrentPasswordField />}
          <NewPasswordField />
          {tokens > 0 && (
            <Checkbox
              name="keepTokens"
              label={t("accounts.security.keepTokens", { count: tokens })}
              hint={t("accounts.security.keepTokensHint")}
            />
          )}
          <Submit variant="secondary" className="justify-self-start">
            {t("accounts.reset.submit")}
          </Submit>
        </Form>
      </Section>
      <Section title={t("accounts.security.sessions")} lead={t("accounts.security.sessionCount", { count: browsers })}>
        <ActionButton
          variant="danger"
          action={leaveEverywhere}
          confirm={t("accounts.security.signOutConfirm", { tokens })}
        >
          {t("accounts.security.signOut")}
        </ActionButton>
      </Section>
    </AccountFrame>
  );
});
