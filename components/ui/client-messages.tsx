import { NextIntlClientProvider, useMessages } from "next-intl";
import type { ReactNode } from "react";
import type { Messages } from "@/messages";

/** Sends the browser the messages that the client components inside need, besides the design system's own. */
export function ClientMessages({ of, children }: { of: (keyof Messages)[]; children: ReactNode }): ReactNode {
  const all = useMessages();
  return (
    <NextIntlClientProvider messages={Object.fromEntries([...of, "ui" as const].map((name) => [name, all[name]]))}>
      {children}
    </NextIntlClientProvider>
  );
}
