import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Choices, SelectField } from "@/components/ui/fields";
import { ROLES } from "@/lib/features/people/schema";

/** The track is asked for only while "track chair" is chosen. */
export function RoleFields({ tracks }: { tracks: { id: string; name: string }[] }): ReactNode {
  const t = useTranslations("people");
  const roles = ROLES.filter((role) => role !== "trackChair" || tracks.length > 0);
  return (
    <div className="group/role grid gap-4">
      <Choices
        name="role"
        label={t("fields.role")}
        hint={t("team.rolesHint")}
        options={roles.map((value) => ({ value, label: t(`roles.${value}`) }))}
        defaultValue="reviewer"
        inline
      />
      <div className="hidden group-has-[[value=trackChair]:checked]/role:block">
        <SelectField
          name="trackId"
          label={t("fields.track")}
          options={tracks.map(({ id, name }) => ({ value: id, label: name }))}
        />
      </div>
    </div>
  );
}
