import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** Pages are rendered per request, so fetching each link of a long list ahead of time would only load the server. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
