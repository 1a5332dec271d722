import { type RefObject, useEffect, useRef } from "react";
import { useUiWords } from "./ui-words";
import { watchForm } from "./unsaved-forms";

/** What a person can have typed or chosen. A version changes by itself, and a password manager fills in by itself. */
function contentOf(form: HTMLFormElement): string {
  const entries = [...new FormData(form)].filter(([name]) => !/^(version|current|\$ACTION.*)$/.test(name));
  return JSON.stringify(entries.map(([name, value]) => [name, typeof value === "string" ? value : value.name]));
}

/** Call it when the form is sent, and call what it returns once that has been saved. */
type Sending = () => (wasReset?: boolean) => void;

export function useUnsaved(form: RefObject<HTMLFormElement | null>, isWatched: boolean): Sending {
  const { leaveUnsaved } = useUiWords();
  /** Null until somebody touches the form, since until then the page itself may still change its fields. */
  const saved = useRef<string | null>(null);

  useEffect(() => {
    const element = form.current;
    if (!element || !isWatched) return;
    const differs = (): boolean => saved.current !== null && saved.current !== contentOf(element);
    const untouched = contentOf(element);
    let wasSent = false;
    const watching = new AbortController();
    const on = (name: string, listener: () => void): void => element.addEventListener(name, listener, watching);
    for (const name of ["focusin", "pointerdown", "keydown", "beforeinput"])
      on(name, () => {
        saved.current ??= contentOf(element);
      });
    on("submit", () => {
      wasSent = true;
    });
    on("input", () => {
      // A dropped file or the browser's own filling comes without a touch.
      saved.current ??= wasSent ? "" : untouched;
    });
    const unwatch = watchForm(element, differs, leaveUnsaved);
    return () => {
      watching.abort();
      unwatch();
    };
  }, [form, isWatched, leaveUnsaved]);

  return () => {
    const sent = form.current && contentOf(form.current);
    return (wasReset) => {
      const typedMeanwhile = !wasReset && form.current !== null && contentOf(form.current) !== sent;
      saved.current = typedMeanwhile ? sent : null;
    };
  };
}
