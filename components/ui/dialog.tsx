"use client";

import { type ReactNode, useEffect, useId, useRef } from "react";
import { confirmLeaving, hasUnsavedForms } from "./unsaved-forms";

type Props = { title: ReactNode; onClose: () => void; wide?: boolean; children: ReactNode };

/** Open for as long as it is rendered. The browser's own dialog traps the focus and closes on Escape. */
export function Dialog({ title, onClose, wide, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    if (!dialog.current?.open) dialog.current?.showModal();
    return () => (opener instanceof HTMLElement ? opener.focus() : undefined);
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      // A browser lets a page refuse Escape only so often, unless the key itself is stopped.
      onKeyDown={(event) => {
        const isOwn = event.target instanceof Element && event.target.closest("dialog") === dialog.current;
        if (event.key !== "Escape" || event.defaultPrevented || !isOwn || !hasUnsavedForms(event.currentTarget)) return;
        event.preventDefault();
        if (confirmLeaving(event.currentTarget)) dialog.current?.close();
      }}
      onCancel={(event) =>
        event.target !== dialog.current || confirmLeaving(event.currentTarget) || event.preventDefault()
      }
      onClose={(event) => event.target === dialog.current && onClose()}
      className={`m-auto w-[calc(100%-2rem)] rounded-xl border bg-card p-6 text-left font-sans text-[0.9375rem] font-normal whitespace-normal text-ink shadow-2xl backdrop:bg-[#0008] ${wide ? "max-w-3xl" : "max-w-md"}`}
    >
      <h2 id={titleId} className="mb-3 font-serif text-xl font-semibold">
        {title}
      </h2>
      {children}
    </dialog>
  );
}
