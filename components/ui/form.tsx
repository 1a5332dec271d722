"use client";

import { type ComponentProps, createContext, type ReactNode, use, useEffect, useRef, useState } from "react";
import { MAX_FORM_BYTES } from "@/lib/core/bytes/limits";
import type { ActionFailure, FormAction } from "./action-result";
import { Button, type ButtonLook } from "./button";
import { Notice } from "./notice";
import { useUiWords } from "./ui-words";
import { useAction } from "./use-action";
import { useUnsaved } from "./use-unsaved";

const FIELD_HEADERS = 2 ** 16;

export const FormState = createContext<{ pending: boolean; fields: Record<string, string> }>({
  pending: false,
  fields: {},
});

export function FailureNotice({ failure, unplaced = [] }: { failure: ActionFailure; unplaced?: string[] }): ReactNode {
  const words = useUiWords();
  return (
    <Notice tone="bad" role="alert">
      {failure.kind === "unauthenticated" ? (
        <>
          {failure.isSignedIn ? failure.message : words.signedOut}{" "}
          <a href="/sign-in" target="_blank" className="underline" rel="noopener">
            {words.signInElsewhere}
          </a>
        </>
      ) : (
        [failure.message, ...unplaced].join(" ")
      )}
    </Notice>
  );
}

function Question({ message, question }: Required<Pick<ActionFailure, "message" | "question">>): ReactNode {
  const words = useUiWords();
  return (
    <div role="alert" tabIndex={-1} data-question className="scroll-my-24 outline-none">
      <Notice tone="warn">
        <p className="font-medium">{message}</p>
        <ul className="my-2 list-disc pl-5">
          {question.consequences
            .map((text, at) => ({ text, at }))
            .map(({ text, at }) => (
              <li key={at}>{text}</li>
            ))}
        </ul>
        <Submit name="confirmed" value={question.answer}>
          {words.agree}
        </Submit>
      </Notice>
    </div>
  );
}

/** A browser will not send a file that has changed since it was chosen, and fails as if it had no connection. */
function hasChangedFile(data: FormData): Promise<boolean> {
  const files = [...data.values()].filter((value): value is File => value instanceof File && value.size > 0);
  return Promise.all(files.map((file) => file.slice(0, 1).arrayBuffer())).then(
    () => false,
    () => true,
  );
}

export type SizeLimit = { bytes: number; message: string };

type Props<Data> = {
  action: FormAction<Data>;
  /** A lower one than the server's. */
  limit?: SizeLimit;
  /** Empties the fields after a success, for forms that add one thing after another. */
  reset?: boolean;
  /** Turn it off for a form that saves by itself, or that holds nothing worth keeping. */
  asksBeforeLeaving?: boolean;
  onDone?: (data: Data | undefined) => void;
  className?: string;
  children: ReactNode;
};

/** Keeps what was typed whatever goes wrong, and hands each error to its field. */
export function Form<Data = undefined>({
  action,
  limit,
  reset,
  asksBeforeLeaving = true,
  onDone,
  className = "grid gap-5",
  children,
}: Props<Data>): ReactNode {
  const words = useUiWords();
  const form = useRef<HTMLFormElement>(null);
  const { pending, failure, run } = useAction();
  const [unplaced, setUnplaced] = useState<string[]>([]);
  const sending = useUnsaved(form, asksBeforeLeaving);

  useEffect(() => {
    if (!failure || !form.current) return;
    const placed = [...form.current.querySelectorAll<HTMLElement>("[data-error-for]")].map(
      (error) => error.dataset.errorFor,
    );
    setUnplaced(
      Object.entries(failure.fields).flatMap(([path, text]) =>
        placed.some((name) => `${path}.`.startsWith(`${name}.`)) ? [] : text,
      ),
    );
    form.current.querySelector<HTMLElement>("[aria-invalid=true], [data-question]")?.focus();
  }, [failure]);

  return (
    <form
      ref={form}
      noValidate
      className={className}
      // For a browser without our script. With it, onSubmit takes over: React would empty the form after an error.
      action={action as (data: FormData) => Promise<never>}
      onSubmit={(event) => {
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        if (pending) return;
        const data = new FormData(event.currentTarget, (event.nativeEvent as SubmitEvent).submitter);
        const markSaved = sending();
        // The server would cut such a request off, which looks like a lost connection.
        const { bytes, message } = limit ?? { bytes: MAX_FORM_BYTES - FIELD_HEADERS, message: words.tooLarge };
        const isTooLarge = new Blob([...data.values()]).size > bytes;
        run(
          async () => {
            const problem = isTooLarge ? message : (await hasChangedFile(data)) && words.fileChanged;
            return problem ? { ok: false, kind: "invalid", message: problem, fields: {} } : action(data);
          },
          (result) => {
            if (!result.ok) return;
            if (reset) form.current?.reset();
            // An answer that is only data is a preview, and has saved nothing.
            if (reset || result.message || result.goTo || result.data === undefined) markSaved(reset);
            onDone?.(result.data);
          },
        );
      }}
    >
      <FormState value={{ pending, fields: failure?.fields ?? {} }}>{children}</FormState>
      {failure && (
        <div className="col-span-full w-full">
          {failure.question ? (
            <Question message={failure.message} question={failure.question} />
          ) : (
            <FailureNotice failure={failure} unplaced={unplaced} />
          )}
        </div>
      )}
    </form>
  );
}

export function Submit(props: ButtonLook & ComponentProps<"button">): ReactNode {
  return <Button type="submit" variant="primary" aria-disabled={use(FormState).pending} {...props} />;
}
