import { X } from "lucide-react";
import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/page";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { PictureFields } from "@/components/proceedings/picture-fields";
import { FormDialog } from "@/components/shell/form-dialog";
import { RowTools } from "@/components/shell/row-tools";
import { Row, Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { Checkbox, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { plainLine } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import { personOptions } from "@/lib/features/people/queries/records";
import { listSpeakers, type SpeakerRow } from "@/lib/features/proceedings/queries/site/speakers";
import { askForAbstract, drop, enterTalk, present } from "./actions";

export default conferencePage(async ({ scope, slug, base, t }) => {
  const speakers = await listSpeakers(scope);
  const people = await personOptions(scope);
  const fields = (profile: SpeakerRow["speakerProfile"]): ReactNode => (
    <>
      <input type="hidden" name="version" value={profile?.version ?? ""} />
      <TextArea
        name="biography"
        rows={6}
        label={t("site.speakers.biography")}
        defaultValue={profile?.biography}
        optional
      />
      <PictureFields base={base} id={profile?.photoId} label={t("site.speakers.photo")} />
      <Checkbox name="isPublic" label={t("site.speakers.announce")} defaultChecked={profile?.isPublic ?? true} />
    </>
  );
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("site.invited")} lead={t("site.speakers.lead")}>
        <FormDialog wide variant="primary" title={t("site.speakers.add")} action={present.bind(null, slug, null)}>
          <div className="group grid gap-4">
            <SelectField
              name="personId"
              label={t("site.speakers.who")}
              options={people}
              blank={t("site.speakers.someoneNew")}
            />
            <div className="hidden gap-4 group-has-[option:first-child:checked]:grid sm:grid-cols-3">
              {(["givenName", "familyName", "affiliation"] as const).map((name) => (
                <TextField key={name} name={name} label={t(`site.speakers.${name}`)} optional={name !== "familyName"} />
              ))}
              <Checkbox name="isNamesake" className="col-span-full" label={t("site.speakers.isNamesake")} />
            </div>
          </div>
          <TextField
            name="email"
            type="email"
            label={t("people.fields.email")}
            hint={t("site.speakers.emailHint")}
            autoComplete="off"
            optional
          />
          <Checkbox name="asks" label={t("site.speakers.asks")} hint={t("site.speakers.asksHint")} />
          {fields(null)}
        </FormDialog>
      </PageHeader>
      {speakers.length === 0 && <EmptyState title={t("site.speakers.none")}>{t("site.speakers.noneHint")}</EmptyState>}
      <Rows>
        {speakers.map((speaker) => {
          const { id, affiliation, email, talk, speakerProfile: profile } = speaker;
          const name = fullName(speaker);
          const title = (
            <>
              {name}{" "}
              {profile && (
                <Badge tone={profile.isPublic ? "good" : "neutral"}>
                  {t(profile.isPublic ? "site.speakers.announced" : "site.speakers.hidden")}
                </Badge>
              )}
            </>
          );
          const standing =
            talk && !talk.isDraft
              ? plainLine(talk.title)
              : t(talk?.wasAsked ? "site.speakers.wasAsked" : "site.speakers.noTalk");
          return (
            <Row key={id} title={title} note={[affiliation, standing].filter(Boolean).join(" · ")}>
              {(!talk || talk.isDraft) && (
                <>
                  <ActionButton
                    small
                    label={`${t("site.speakers.enterTalk")}: ${name}`}
                    action={enterTalk.bind(null, slug, id)}
                  >
                    {t("site.speakers.enterTalk")}
                  </ActionButton>
                  <FormDialog
                    small
                    title={`${t("site.speakers.ask")}: ${name}`}
                    face={t("site.speakers.ask")}
                    submit={t("site.speakers.send")}
                    action={askForAbstract.bind(null, slug, id)}
                  >
                    <p className="text-muted">{t("site.speakers.asksHint")}</p>
                    {email ? (
                      <p>{email}</p>
                    ) : (
                      <TextField name="email" type="email" label={t("people.fields.email")} autoComplete="off" />
                    )}
                  </FormDialog>
                </>
              )}
              {profile ? (
                <RowTools
                  wide
                  name={name}
                  save={present.bind(null, slug, id)}
                  remove={drop.bind(null, slug, id)}
                  warning={t(talk?.isDraft ? "site.speakers.removeWithDraft" : "site.speakers.removeWarning")}
                >
                  {fields(profile)}
                </RowTools>
              ) : (
                <FormDialog
                  small
                  wide
                  title={`${t("site.speakers.describe")}: ${name}`}
                  face={t("site.speakers.describe")}
                  action={present.bind(null, slug, id)}
                >
                  {fields(null)}
                </FormDialog>
              )}
              {!profile && talk?.isDraft && (
                <ActionButton
                  small
                  variant="quiet"
                  action={drop.bind(null, slug, id)}
                  label={t("ui.removeNamed", { name })}
                  confirm={t("site.speakers.removeWithDraft")}
                >
                  <X aria-hidden />
                </ActionButton>
              )}
            </Row>
          );
        })}
      </Rows>
      {speakers.length > 0 && <TableDownloads slug={slug} table="speakers" />}
    </div>
  );
});
