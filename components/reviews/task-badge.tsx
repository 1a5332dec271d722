import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/notice";
import type { TaskState } from "@/lib/features/reviews/queries/reviewing";
import { useWords } from "./use-words";

const TONES: Record<TaskState, Tone> = { todo: "warn", started: "accent", done: "good", closed: "neutral" };

export function TaskBadge({ state }: { state: TaskState }): ReactNode {
  return <Badge tone={TONES[state]}>{useWords().t(`reviews.states.${state}`)}</Badge>;
}
