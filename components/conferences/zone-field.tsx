"use client";

import { type ComponentProps, type ReactNode, useSyncExternalStore } from "react";
import { SelectField } from "@/components/ui/fields";

const never = (): (() => void) => () => {};
const browserZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** Starts on the browser's own zone, since most meetings are held where their organizers are. */
export function ZoneField({ defaultValue, ...select }: ComponentProps<typeof SelectField>): ReactNode {
  const own = useSyncExternalStore(never, browserZone, () => "");
  return <SelectField {...select} defaultValue={defaultValue ?? own} />;
}
