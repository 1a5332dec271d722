import { type AbstractIntlMessages, type NestedKeyOf, NextIntlClientProvider, useMessages } from "next-intl";
import type { ReactNode } from "react";
import type { Messages } from "@/messages";

function copyBranch(from: AbstractIntlMessages, to: AbstractIntlMessages, [name = "", ...rest]: string[]): void {
  const branch = from[name] ?? {};
  if (rest.length === 0 || typeof branch === "string") to[name] = branch;
  else {
    const copy = { ...(to[name] as AbstractIntlMessages | undefined) };
    copyBranch(branch, copy, rest);
    to[name] = copy;
  }
}

/** Sends the browser the messages that the client components inside need, besides the design system's own. */
export function ClientMessages({ of, children }: { of: NestedKeyOf<Messages>[]; children: ReactNode }): ReactNode {
  const all = useMessages();
  const needed = {};
  for (const path of [...of, "ui"]) copyBranch(all, needed, path.split("."));
  return <NextIntlClientProvider messages={needed}>{children}</NextIntlClientProvider>;
}
