// The fields of the things that organizers put on their site. Each edits `of`, or without it adds.

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Checkbox, TextArea, TextField } from "@/components/ui/fields";
import type { NewsItem, PastEdition, Place, SitePage, Sponsor } from "@/lib/features/conferences/schema";
import { LogoFields } from "./setting-fields";

function TextFields({ of, rows }: { of?: SitePage | NewsItem; rows: number }): ReactNode {
  const t = useTranslations();
  return (
    <>
      <input type="hidden" name="version" value={of?.version ?? ""} />
      <TextField name="title" label={t("conferences.website.heading")} defaultValue={of?.title} />
      <TextArea
        name="body"
        rows={rows}
        label={t("conferences.website.text")}
        hint={t("markup.hint")}
        defaultValue={of?.body}
      />
    </>
  );
}

export function PageFields({ of }: { of?: SitePage }): ReactNode {
  const t = useTranslations("conferences.website");
  return (
    <>
      <TextFields of={of} rows={14} />
      <Checkbox name="isPublic" label={t("show")} defaultChecked={of?.isPublic ?? true} />
    </>
  );
}

export function NewsFields({ of, today }: { of?: NewsItem; today: string }): ReactNode {
  const t = useTranslations("conferences.news");
  return (
    <>
      <TextFields of={of} rows={6} />
      <TextField name="date" type="date" label={t("date")} hint={t("dateHint")} defaultValue={of?.date ?? today} />
    </>
  );
}

export function PlaceFields({ of }: { of?: Place }): ReactNode {
  const t = useTranslations("conferences.places");
  return (
    <>
      <TextField name="name" label={t("name")} defaultValue={of?.name} />
      <TextField name="purpose" label={t("purpose")} defaultValue={of?.purpose} optional />
      <TextField name="address" label={t("address")} defaultValue={of?.address} optional />
    </>
  );
}

export function SponsorFields({ of, slug }: { of?: Sponsor; slug: string }): ReactNode {
  const t = useTranslations("conferences");
  return (
    <>
      <TextField name="name" label={t("fields.name")} defaultValue={of?.name} />
      <TextField name="url" type="url" label={t("website.url")} defaultValue={of?.url ?? ""} optional />
      <LogoFields slug={slug} logoId={of?.logoId} />
    </>
  );
}

export function EditionFields({ of }: { of?: PastEdition }): ReactNode {
  const t = useTranslations("conferences");
  return (
    <>
      <TextField name="city" label={t("fields.city")} defaultValue={of?.city} />
      <TextField name="startDate" type="date" label={t("fields.startDate")} defaultValue={of?.startDate} />
      <TextField name="endDate" type="date" label={t("fields.endDate")} defaultValue={of?.endDate} />
      <TextField name="url" type="url" label={t("website.url")} defaultValue={of?.url ?? ""} optional />
    </>
  );
}
