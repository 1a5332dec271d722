"use client";

import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { confirmLeaving } from "./unsaved-forms";

/** Pages are rendered per request, so fetching each link of a long list ahead of time would only load the server. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  const staysOnPage = typeof props.href === "string" && props.href.startsWith("#");
  return (
    <NextLink
      prefetch={false}
      onNavigate={(event) => staysOnPage || confirmLeaving() || event.preventDefault()}
      {...props}
    />
  );
}
