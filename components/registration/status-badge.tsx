import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/notice";
import type { RegistrationStatus } from "@/lib/features/registration/schema/rows";

export const STATUS_TONES: Record<RegistrationStatus, Tone> = {
  confirmed: "good",
  held: "warn",
  pending: "accent",
  offered: "accent",
  waiting: "neutral",
  applied: "accent",
  expired: "neutral",
  cancelled: "neutral",
};

export function StatusBadge({ status }: { status: RegistrationStatus }): ReactNode {
  const t = useTranslations("registration.status");
  return <Badge tone={STATUS_TONES[status]}>{t(status)}</Badge>;
}
