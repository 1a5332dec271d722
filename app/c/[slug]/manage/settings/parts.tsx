// What the settings and the guided set-up share.
import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { TabbedPage } from "@/components/shell/tabbed-page";
import { SelectField, TextField } from "@/components/ui/fields";
import { listKinds, listTopics, listTracks } from "@/lib/features/conferences/queries";
import { FORMATS } from "@/lib/features/conferences/schema";
import type { Scope } from "@/lib/platform/access/scope";
import { ListEditor } from "../_lists/list-editor";

export async function SettingsFrame({ base, children }: { base: string; children: ReactNode }): Promise<ReactNode> {
  const { t } = await currentWords();
  const root = `${base}/manage/settings`;
  const tabs = [
    { href: root, label: t("conferences.settings.general"), exact: true },
    ...(["dates", "contributions", "look", "next"] as const).map((part) => ({
      href: `${root}/${part}`,
      label: t(`conferences.settings.${part}`),
    })),
  ];
  return (
    <TabbedPage title={t("conferences.settings.title")} tabs={tabs}>
      {children}
    </TabbedPage>
  );
}

export async function TopicsAndTracks({ scope }: { scope: Scope }): Promise<ReactNode> {
  const [{ t }, topics, tracks] = await Promise.all([currentWords(), listTopics(scope), listTracks(scope)]);
  return (["topics", "tracks"] as const).map((list) => (
    <ListEditor
      key={list}
      slug={scope.conference.slug}
      list={list}
      items={list === "topics" ? topics : tracks}
      describe={({ name }) => ({ name })}
      fields={(item) => <TextField name="name" label={t("conferences.fields.name")} defaultValue={item?.name} />}
    />
  ));
}

export async function Kinds({ scope }: { scope: Scope }): Promise<ReactNode> {
  const [{ t }, kinds] = await Promise.all([currentWords(), listKinds(scope)]);
  return (
    <ListEditor
      slug={scope.conference.slug}
      list="kinds"
      items={kinds}
      describe={({ name, format, minutes }) => ({
        name,
        note: t("conferences.lists.kinds.note", { format: t(`conferences.formats.${format}`), minutes }),
      })}
      fields={(kind) => (
        <>
          <TextField name="name" label={t("conferences.fields.name")} defaultValue={kind?.name} />
          <SelectField
            name="format"
            label={t("conferences.lists.kinds.format")}
            options={FORMATS.map((value) => ({ value, label: t(`conferences.formats.${value}`) }))}
            defaultValue={kind?.format}
          />
          <TextField
            name="minutes"
            type="number"
            label={t("conferences.lists.kinds.minutes")}
            hint={t("conferences.lists.kinds.minutesHint")}
            defaultValue={kind?.minutes ?? 20}
          />
        </>
      )}
    />
  );
}
