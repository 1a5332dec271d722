import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import type { Named } from "@/lib/core/text/names";

type Props = {
  prefix?: string;
  of?: Named & { email?: string | null } /** Without it, no address is asked for. */;
  addressHint?: string;
  needsAddress?: boolean;
};

/** The name and address of somebody else. */
export function ColleagueFields({ prefix = "", of, addressHint, needsAddress }: Props): ReactNode {
  const t = useTranslations("people.fields");
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField name={`${prefix}givenName`} label={t("givenName")} defaultValue={of?.givenName} autoComplete="off" />
        <TextField
          name={`${prefix}familyName`}
          label={t("familyName")}
          defaultValue={of?.familyName}
          autoComplete="off"
        />
      </div>
      {addressHint && (
        <TextField
          type="email"
          name={`${prefix}email`}
          label={t("email")}
          hint={addressHint}
          defaultValue={of?.email ?? ""}
          autoComplete="off"
          optional={!needsAddress}
        />
      )}
    </>
  );
}
