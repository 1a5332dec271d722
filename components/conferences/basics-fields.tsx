import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CountryField } from "@/components/people/country-field";
import { type Option, TextField } from "@/components/ui/fields";
import { timeZoneNames } from "@/lib/core/time/wall-clock";
import { ZoneField } from "./zone-field";

type Basics = {
  name: string;
  city: string;
  country: string | null;
  timeZone: string;
  startDate: string;
  endDate: string;
};

export function zoneOptions(current?: string | null): Option[] {
  return [...new Set([...timeZoneNames(), current ?? "UTC"])].map((value) => ({
    value,
    label: value.replaceAll("_", " "),
  }));
}

export function BasicsFields({ of }: { of?: Basics }): ReactNode {
  const t = useTranslations("conferences.fields");
  return (
    <div className="grid gap-5 sm:grid-cols-2">
      <TextField name="name" label={t("name")} defaultValue={of?.name} className="sm:col-span-2" />
      <TextField name="startDate" type="date" label={t("startDate")} defaultValue={of?.startDate} />
      <TextField name="endDate" type="date" label={t("endDate")} defaultValue={of?.endDate} />
      <TextField name="city" label={t("city")} defaultValue={of?.city} optional />
      <CountryField country={of?.country} />
      <ZoneField
        name="timeZone"
        label={t("timeZone")}
        hint={t("timeZoneHint")}
        options={zoneOptions(of?.timeZone)}
        blank=""
        defaultValue={of?.timeZone}
        className="sm:col-span-2"
      />
    </div>
  );
}
