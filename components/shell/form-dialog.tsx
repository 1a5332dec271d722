"use client";

import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Button, type ButtonLook } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Form, Submit } from "@/components/ui/form";
import { useUiWords } from "@/components/ui/ui-words";

type Props = ButtonLook & {
  action: FormAction;
  /** The dialog's title, and the button's name. */
  title: string;
  /** What the button shows, if not the title. */
  face?: ReactNode;
  submit?: string;
  wide?: boolean;
  disabled?: boolean;
  children: ReactNode;
};

/** A button that opens a short form over the page. */
export function FormDialog({ action, title, face, submit, wide, children, ...look }: Props): ReactNode {
  const words = useUiWords();
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button {...look} aria-label={face ? title : undefined} onClick={() => setOpen(true)}>
        {face ?? title}
      </Button>
      {isOpen && (
        <Dialog title={title} onClose={close} wide={wide}>
          <Form action={action} onDone={close} className="grid gap-4">
            {children}
            <div className="flex justify-end gap-2 pt-1">
              <Button onClick={close}>{look.variant === "danger" ? words.goBack : words.cancel}</Button>
              <Submit>{submit ?? words.save}</Submit>
            </div>
          </Form>
        </Dialog>
      )}
    </>
  );
}
