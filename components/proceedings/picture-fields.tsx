import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Checkbox, TextField } from "@/components/ui/fields";

type Props = { base: string; id?: string | null; label: string; hint?: string };

export function PictureFields({ base, id, label, hint }: Props): ReactNode {
  const t = useTranslations("site");
  return (
    <div key={id} className="grid gap-3">
      <TextField name="picture" type="file" accept=".png,.jpg,.jpeg,.webp" label={label} hint={hint} optional />
      {id && (
        <div className="flex items-center gap-4">
          <img
            src={`${base}/picture/${id}`}
            alt={t("currentPicture")}
            className="h-20 max-w-40 rounded border object-contain"
          />
          <Checkbox name="removePicture" label={t("removePicture")} />
        </div>
      )}
    </div>
  );
}
