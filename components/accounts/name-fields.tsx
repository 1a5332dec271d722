import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { CountryField } from "@/components/people/country-field";
import { InstitutionField } from "@/components/people/institution-field";
import { TextField } from "@/components/ui/fields";

type Names = { givenName: string; familyName: string; affiliation: string };
type Particulars = Names & { filingName: string | null; country: string | null; orcid: string | null };

/** With `own`, the browser may fill in its user's name. */
export function NameFields({ of, own }: { of?: Names; own?: boolean }): ReactNode {
  const t = useTranslations("people.fields");
  return (
    <>
      <div className="grid gap-5 sm:grid-cols-2">
        <TextField
          name="givenName"
          label={t("givenName")}
          defaultValue={of?.givenName}
          autoComplete={own ? "given-name" : "off"}
        />
        <TextField
          name="familyName"
          label={t("familyName")}
          defaultValue={of?.familyName}
          autoComplete={own ? "family-name" : "off"}
        />
      </div>
      <InstitutionField name="affiliation" label={t("affiliation")} defaultValue={of?.affiliation} optional />
    </>
  );
}

export function ParticularsFields({ of, own }: { of?: Particulars; own?: boolean }): ReactNode {
  const t = useTranslations("people.fields");
  return (
    <>
      <NameFields of={of} own={own} />
      <TextField
        name="filingName"
        label={t("filingName")}
        hint={t("filingNameHint")}
        defaultValue={of?.filingName ?? ""}
        optional
      />
      <div className="grid gap-5 sm:grid-cols-2">
        <CountryField country={of?.country} />
        <TextField name="orcid" label={t("orcid")} defaultValue={of?.orcid ?? ""} optional />
      </div>
    </>
  );
}
