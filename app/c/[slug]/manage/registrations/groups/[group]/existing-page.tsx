import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { Choices } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import type { GroupView } from "@/lib/features/registration/queries/groups";
import { findUngrouped } from "@/lib/features/registration/queries/groups";
import type { Scope } from "@/lib/platform/access/scope";
import { takeIn } from "../actions";

type Props = { scope: Scope; view: GroupView; q?: string };

/** Registrations that exist, to be moved into a group. */
export async function ExistingPage({ scope, view, q }: Props): Promise<ReactNode> {
  const [{ t }, { options, hasMore }] = await Promise.all([currentWords(), findUngrouped(scope, q)]);
  return (
    <>
      <PageHeader
        title={t("registration.groups.takeIn")}
        lead={t("registration.groups.takeInLead")}
        back={{ href: "?", label: view.name }}
      />
      <FilterBar label={t("registration.list.search")} q={q}>
        <input type="hidden" name="existing" value="1" />
      </FilterBar>
      {options.length === 0 ? (
        <EmptyState title={t("registration.list.count", { count: 0 })} />
      ) : (
        <Form action={takeIn.bind(null, scope.conference.slug, view.id)} asksBeforeLeaving={false}>
          <Choices
            multiple
            hideLabel
            name="ids"
            label={t("registration.list.title")}
            options={options}
            hint={hasMore && t("registration.desk.more")}
          />
          <Submit className="justify-self-start">{t("registration.groups.takeInTicked")}</Submit>
        </Form>
      )}
    </>
  );
}
