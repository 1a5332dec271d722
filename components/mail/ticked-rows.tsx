"use client";

import { useParams } from "next/navigation";
import { type ReactNode, useRef, useState } from "react";
import { ButtonLink } from "@/components/ui/button";
import { useUiWords } from "@/components/ui/ui-words";

const ROW_BOXES = 'input[name="people"]';

export function WriteLink({ to, rows }: { to: "people" | "submissions"; rows: (string | number)[] }): ReactNode {
  const [words, { slug }] = [useUiWords(), useParams<{ slug: string }>()];
  return (
    <ButtonLink href={`/c/${slug}/manage/mail/write?${to}=${rows.join()}`}>
      {to === "people" ? words.writeToTicked : words.writeToAuthors} ({rows.length})
    </ButtonLink>
  );
}

export function TickedPeople({ children }: { children: ReactNode }): ReactNode {
  const area = useRef<HTMLDivElement>(null);
  const [ticked, setTicked] = useState<string[]>([]);
  const note = ({ target }: { target: EventTarget }): void => {
    const boxes = [...(area.current?.querySelectorAll<HTMLInputElement>(ROW_BOXES) ?? [])];
    if (target instanceof HTMLInputElement && target.name === "everyone")
      for (const box of boxes) box.checked = target.checked;
    setTicked(boxes.filter(({ checked }) => checked).map(({ value }) => value));
  };
  return (
    <div ref={area} onChange={note}>
      {children}
      {ticked.length > 0 && (
        <div className="sticky bottom-3 mt-3 rounded-lg border bg-card p-3 shadow-lg">
          <WriteLink to="people" rows={ticked} />
        </div>
      )}
    </div>
  );
}
