"use client";

import { type ReactNode, useState } from "react";
import type { ButtonAction } from "./action-result";
import { Button, type ButtonLook } from "./button";
import { Dialog } from "./dialog";
import { toast } from "./toaster";
import { useUiWords } from "./ui-words";
import { useAction } from "./use-action";

type Props = ButtonLook & {
  action: ButtonAction;
  /** What will happen; when given, the button asks first. */
  confirm?: string;
  /** The button's name, where it shows only an icon or needs its row to make sense. */
  label?: string;
  disabled?: boolean;
  children: ReactNode;
};

export function ActionButton({ action, confirm, label, children, ...look }: Props): ReactNode {
  const words = useUiWords();
  const { pending, run } = useAction();
  const [asking, setAsking] = useState(false);
  const go = (): void => {
    setAsking(false);
    if (!pending) run(action, (result) => result.ok || toast(Object.values(result.fields)[0] ?? result.message, "bad"));
  };
  return (
    <>
      <Button
        {...look}
        aria-label={label}
        title={label}
        aria-disabled={pending}
        onClick={confirm ? () => setAsking(true) : go}
      >
        {children}
      </Button>
      {asking && (
        <Dialog title={label ?? children} onClose={() => setAsking(false)}>
          <p className="text-muted">{confirm}</p>
          <div className="mt-6 flex flex-wrap justify-end gap-2">
            <Button onClick={() => setAsking(false)}>{words.goBack}</Button>
            <Button variant={look.variant === "danger" || look.variant === "quiet" ? "danger" : "primary"} onClick={go}>
              {words.confirm}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
