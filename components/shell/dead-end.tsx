"use client";

import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { useUiWords } from "@/components/ui/ui-words";
import { PlainFrame } from "./plain-frame";

type Props = { reason: "notFound" | "forbidden"; framed?: boolean };

/** Next sends the dead ends along with every page. As a client component they cost the server nothing until one is met. */
export function DeadEnd({ reason, framed }: Props): ReactNode {
  const words = useUiWords().deadEnd;
  const notice = (
    <div data-refusal={reason}>
      <title>{words[reason].title}</title>
      <h1 className="font-serif text-3xl font-semibold">{words[reason].title}</h1>
      <p className="mt-2 mb-8 max-w-2xl text-muted">{words[reason].text}</p>
      <div className="flex flex-wrap gap-2">
        <ButtonLink href="/" variant="primary">
          {words.allConferences}
        </ButtonLink>
        <ButtonLink href="/home">{words.home}</ButtonLink>
      </div>
    </div>
  );
  return framed ? <PlainFrame>{notice}</PlainFrame> : notice;
}
