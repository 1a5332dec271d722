import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";

export function NameFields({ of }: { of?: { givenName: string; familyName: string; affiliation: string } }): ReactNode {
  const t = useTranslations("people.fields");
  return (
    <>
      <div className="grid gap-5 sm:grid-cols-2">
        <TextField
          name="givenName"
          label={t("givenName")}
          defaultValue={of?.givenName}
          autoComplete={of ? "given-name" : "off"}
        />
        <TextField
          name="familyName"
          label={t("familyName")}
          defaultValue={of?.familyName}
          autoComplete={of ? "family-name" : "off"}
        />
      </div>
      <TextField
        name="affiliation"
        label={t("affiliation")}
        defaultValue={of?.affiliation}
        autoComplete={of ? "organization" : "off"}
        optional
      />
    </>
  );
}
