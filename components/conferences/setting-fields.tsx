import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Checkbox, Choices, TextField } from "@/components/ui/fields";
import { DEADLINES, REVIEW_MODES, type Timeline } from "@/lib/features/conferences/schema";
import type { Scope } from "@/lib/platform/access/scope";
import { Logo } from "./logo";

type Conference = Scope["conference"];

export function TimelineFields({ conference, timeline }: { conference: Conference; timeline: Timeline }): ReactNode {
  const t = useTranslations("conferences");
  const modes = REVIEW_MODES.map((value) => ({ value, label: t(`modes.${value}`), hint: t(`modeHints.${value}`) }));
  return (
    <>
      <input type="hidden" name="version" value={conference.version} />
      <div className="grid gap-5 sm:grid-cols-3">
        {DEADLINES.map((name) => (
          <TextField
            key={name}
            name={name}
            type="datetime-local"
            label={t(`fields.${name}`)}
            defaultValue={timeline[name]}
          />
        ))}
      </div>
      <Choices name="reviewMode" label={t("fields.reviewMode")} options={modes} defaultValue={conference.reviewMode} />
    </>
  );
}

export function LogoFields({ slug, logoId }: { slug: string; logoId?: string | null }): ReactNode {
  const t = useTranslations("conferences.look");
  return (
    <div key={logoId} className="grid gap-3">
      <TextField
        name="logo"
        type="file"
        accept=".png,.jpg,.jpeg,.webp"
        label={t("logo")}
        hint={t("logoHint")}
        optional
      />
      {logoId && (
        <div className="flex items-center gap-4">
          <Logo slug={slug} id={logoId} alt={t("current")} className="h-16 max-w-40 border" />
          <Checkbox name="removeLogo" label={t("remove")} />
        </div>
      )}
    </div>
  );
}

export function LookFields({ conference }: { conference: Conference }): ReactNode {
  const t = useTranslations("conferences");
  return (
    <>
      <TextField
        name="accent"
        type="color"
        label={t("fields.accent")}
        hint={t("look.accentHint")}
        defaultValue={conference.accent}
      />
      <LogoFields slug={conference.slug} logoId={conference.logoId} />
    </>
  );
}

export function SlugField(): ReactNode {
  const t = useTranslations("conferences.fields");
  return <TextField name="slug" label={t("slug")} hint={t("slugHint")} optional />;
}
