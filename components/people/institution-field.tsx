"use client";

import { useParams } from "next/navigation";
import { type ComponentProps, type ReactNode, useEffect, useId, useState } from "react";
import { TextField } from "@/components/ui/fields";
import { fold } from "@/lib/core/text/clean";

const PAUSE_MS = 200;

/** A `TextField`, controlled or not, that suggests known institutions. */
export function InstitutionField({ onInput, ...props }: ComponentProps<typeof TextField>): ReactNode {
  const listId = useId();
  const { slug } = useParams<{ slug?: string }>();
  const [typed, setTyped] = useState("");
  const [names, setNames] = useState<string[]>([]);

  useEffect(() => {
    if (typed.length < 2) return;
    const request = new AbortController();
    const query = new URLSearchParams({ q: typed, ...(slug && { conference: slug }) });
    const timer = setTimeout(() => {
      fetch(`/api/institutions?${query}`, { signal: request.signal })
        .then((response) => (response.ok ? response.json() : []))
        // Without suggestions the field still works.
        .then(setNames, () => undefined);
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [typed, slug]);

  return (
    <>
      <TextField
        autoComplete="off"
        {...props}
        list={listId}
        onInput={(event) => {
          setTyped(event.currentTarget.value);
          onInput?.(event);
        }}
      />
      <datalist id={listId}>
        {names.map((name) => (
          // Browsers hide an option unless its value or label holds the typed text, accents and all.
          <option
            key={name}
            value={name}
            label={name.toLowerCase().includes(typed.toLowerCase()) ? undefined : fold(name)}
          />
        ))}
      </datalist>
    </>
  );
}
