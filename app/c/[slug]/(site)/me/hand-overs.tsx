import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { FreshProofNotice } from "@/components/accounts/fresh-proof-notice";
import { ActionButton } from "@/components/ui/action-button";
import { Card, Section } from "@/components/ui/section";
import { listOwnHandOvers } from "@/lib/features/people/queries/hand-overs";
import type { Scope } from "@/lib/platform/access/scope";
import { answerRequest } from "./actions";

export async function HandOvers({ scope }: { scope: Scope }): Promise<ReactNode> {
  const [{ t }, requests] = await Promise.all([currentWords(), listOwnHandOvers(scope)]);
  const { slug } = scope.conference;
  return requests.map(({ id, email, requestedBy, isMerge, from }) => {
    const values = { name: requestedBy, from, to: email ?? "—" };
    return (
      <Section key={id} id="consent" title={t("people.consent.todo")}>
        <Card className="grid gap-3 border-warn">
          <p>{t(isMerge ? "people.consent.mergeQuestion" : "people.consent.addressQuestion", values)}</p>
          <p className="font-medium">{t("people.consent.warning", values)}</p>
          <FreshProofNotice actor={scope.actor} next={`/c/${slug}/me`} />
          <div className="flex flex-wrap gap-2">
            <ActionButton
              action={answerRequest.bind(null, slug, id, true)}
              confirm={t("people.consent.warning", values)}
            >
              {t("people.consent.agree")}
            </ActionButton>
            <ActionButton action={answerRequest.bind(null, slug, id, false)}>{t("people.consent.refuse")}</ActionButton>
          </div>
        </Card>
      </Section>
    );
  });
}
