import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/notice";
import type { Status } from "@/lib/features/submissions/schema/status";

const TONES: Record<Status, Tone> = {
  draft: "warn",
  submitted: "accent",
  withdrawn: "neutral",
  accepted: "good",
  rejected: "bad",
  waitlisted: "warn",
  revision: "warn",
};

export function StatusBadge({ status }: { status: Status }): ReactNode {
  const t = useTranslations("submissions.status");
  return <Badge tone={TONES[status]}>{t(status)}</Badge>;
}
