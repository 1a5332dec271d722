import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { RichLine } from "@/components/markup/rendered";
import { FormDialog } from "@/components/shell/form-dialog";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { LoadedSelect } from "@/components/ui/loaded-select";
import { hasOtherChair, listHiddenSubmissions } from "@/lib/features/reviews/queries/deputies";
import type { Scope } from "@/lib/platform/access/scope";
import { chooseDeputy, endDeputy, listDeputies } from "./actions";

/** Folded away where another chair can see to these submissions. */
export async function Deputies({ scope }: { scope: Scope }): Promise<ReactNode> {
  const [{ t }, hidden, hasColleague] = await Promise.all([
    currentWords(),
    listHiddenSubmissions(scope),
    hasOtherChair(scope),
  ]);
  const { slug } = scope.conference;
  return (
    <details id="deputies" open={!hasColleague} className="mb-8">
      <summary className="py-1 text-sm font-medium">{t("reviews.deputy.title")}</summary>
      <p className="mt-1 mb-3 max-w-2xl text-sm leading-relaxed text-muted">{t("reviews.deputy.lead")}</p>
      <Rows>
        {hidden.map(({ number, title, deputy }) => (
          <Row
            key={number}
            title={
              <>
                #{number} <RichLine html={title} />
              </>
            }
            note={deputy ? t("reviews.deputy.is", { name: deputy }) : t("reviews.deputy.none")}
          >
            <FormDialog
              small
              title={t("reviews.deputy.nameFor", { number })}
              face={t(deputy ? "reviews.deputy.change" : "reviews.deputy.name")}
              action={chooseDeputy.bind(null, slug, number)}
            >
              <LoadedSelect
                name="personId"
                label={t("reviews.conflicts.member")}
                load={listDeputies.bind(null, slug, number)}
              />
            </FormDialog>
            {deputy && (
              <ActionButton
                small
                variant="quiet"
                label={t("ui.removeNamed", { name: deputy })}
                action={endDeputy.bind(null, slug, number)}
                confirm={t("people.team.revokeConfirm")}
              >
                {t("ui.remove")}
              </ActionButton>
            )}
          </Row>
        ))}
      </Rows>
    </details>
  );
}
