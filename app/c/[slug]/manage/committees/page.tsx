import { conferencePage } from "@/app/_request/page";
import { NameFields } from "@/components/accounts/name-fields";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { FormDialog } from "@/components/shell/form-dialog";
import { RowTools } from "@/components/shell/row-tools";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { Checkbox, SelectField, TextField } from "@/components/ui/fields";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { fullName } from "@/lib/core/text/names";
import { listCommittees } from "@/lib/features/people/queries/committees";
import { personOptions } from "@/lib/features/people/queries/records";
import { ListEditor } from "../_lists/list-editor";
import { amend, seat, shift, sort, unseat } from "./actions";

export default conferencePage(async ({ scope, slug, t }) => {
  const committees = await listCommittees(scope);
  const people = await personOptions(scope);
  const newMemberFields = (
    <div className="group/member grid gap-4">
      <SelectField
        name="personId"
        label={t("people.committees.who")}
        blank={t("people.committees.someoneNew")}
        options={people}
      />
      <div className="hidden gap-4 group-has-[option:first-child:checked]/member:grid">
        <NameFields />
        <TextField name="email" type="email" label={t("people.fields.email")} autoComplete="off" optional />
      </div>
      <Checkbox name="isChair" label={t("people.committees.isChair")} />
    </div>
  );
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("people.committees.title")} lead={t("people.committees.lead")} />
      <Stack>
        {committees.map(({ id, name, members }) => (
          <Section
            key={id}
            title={name}
            actions={
              <>
                {members.length > 1 && (
                  <ActionButton small action={sort.bind(null, slug, id)} confirm={t("people.committees.sortConfirm")}>
                    {t("people.committees.sort")}
                  </ActionButton>
                )}
                <FormDialog
                  small
                  title={t("people.committees.addTo", { name })}
                  face={t("people.committees.add")}
                  action={seat.bind(null, slug, id)}
                >
                  {newMemberFields}
                </FormDialog>
              </>
            }
          >
            {members.length === 0 && (
              <EmptyState title={t("people.committees.empty")}>{t("people.committees.emptyHint")}</EmptyState>
            )}
            <Rows>
              {members.map(({ personId, person, isChair, affiliation }, index) => (
                <Row
                  key={personId}
                  title={isChair ? t("people.asChair", { name: fullName(person) }) : fullName(person)}
                  note={affiliation ?? person.affiliation}
                >
                  <RowTools
                    name={fullName(person)}
                    save={amend.bind(null, slug, id, personId)}
                    remove={unseat.bind(null, slug, id, personId)}
                    warning={t("people.committees.removeWarning")}
                    order={{ move: shift.bind(null, slug, id, personId), index, count: members.length }}
                  >
                    <TextField
                      name="affiliation"
                      label={t("people.committees.listedAs")}
                      placeholder={person.affiliation}
                      defaultValue={affiliation ?? ""}
                      optional
                    />
                    <Checkbox name="isChair" label={t("people.committees.isChair")} defaultChecked={isChair} />
                  </RowTools>
                </Row>
              ))}
            </Rows>
          </Section>
        ))}
        <ListEditor
          slug={slug}
          list="committees"
          items={committees}
          describe={({ name, isPublic }) => ({
            name,
            note: t(isPublic ? "people.committees.public" : "people.committees.hidden"),
          })}
          fields={(committee) => (
            <>
              <TextField name="name" label={t("conferences.fields.name")} defaultValue={committee?.name} />
              <Checkbox
                name="isPublic"
                label={t("conferences.website.show")}
                defaultChecked={committee?.isPublic ?? true}
              />
            </>
          )}
        />
      </Stack>
      <TableDownloads slug={slug} table="committees" />
    </div>
  );
});
