"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { ActionResult } from "@/components/ui/action-result";
import { TextArea } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import type { Listed } from "@/lib/features/people/schema";

const PAUSE_MS = 400;
const COLUMNS = ["givenName", "familyName", "email", "affiliation"] as const;

type Props = {
  read: (list: string) => Promise<ActionResult<Listed[]>>;
  words: Record<"label" | "hint" | "preview" | (typeof COLUMNS)[number], string>;
};

/** Shows how each line is understood, because a name that is split wrongly would go out in the invitation. */
export function PastedListField({ read, words }: Props): ReactNode {
  const [typed, setTyped] = useState("");
  const [result, setResult] = useState<ActionResult<Listed[]>>();

  useEffect(() => {
    if (!typed.trim()) return setResult(undefined);
    let isCurrent = true;
    const show = (answer?: ActionResult<Listed[]>): unknown => isCurrent && setResult(answer);
    // Without a preview the form still works.
    const timer = setTimeout(() => read(typed).then(show, () => show()), PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [typed, read]);

  return (
    <>
      <TextArea
        name="list"
        rows={6}
        label={words.label}
        hint={words.hint}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      {/* Once the form is refused, the field says the same itself. */}
      {result?.ok === false && (
        <Notice tone="warn" className="[:has([aria-invalid=true])+&]:hidden">
          {result.fields.list ?? result.message}
        </Notice>
      )}
      {result?.ok && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list must scroll by keyboard too
        <section aria-label={words.preview} tabIndex={0} className="max-h-52 overflow-auto rounded-lg border">
          <table className="w-full text-left text-sm whitespace-nowrap *:*:*:px-3 *:*:*:py-1.5">
            <thead className="sticky top-0 bg-wash text-xs text-muted">
              <tr>
                {COLUMNS.map((column) => (
                  <th key={column} className="font-medium">
                    {words[column]}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody className="divide-y">
              {result.data?.map((person) => (
                <tr key={person.email}>
                  {COLUMNS.map((column) => (
                    <td key={column}>{person[column]}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </section>
      )}
    </>
  );
}
