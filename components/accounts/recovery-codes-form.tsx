"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, startTransition, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";

type Props = {
  action: FormAction<string[]>;
  words: { lead: string; download: string; done: string };
  children: ReactNode;
};

function saveAsFile(codes: string[]): void {
  const href = `data:text/plain,${encodeURIComponent(`${location.host}\n\n${codes.join("\n")}\n`)}`;
  Object.assign(document.createElement("a"), { href, download: "plenum-recovery-codes.txt" }).click();
}

/** A form whose answer is a set of recovery codes, which the server cannot show again. */
export function RecoveryCodesForm({ action, words, children }: Props): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  const router = useRouter();
  const leave = (): void =>
    startTransition(() => {
      router.refresh();
      setCodes(undefined);
    });
  if (!codes)
    return (
      <Form asksBeforeLeaving={false} action={action} onDone={setCodes}>
        {children}
      </Form>
    );
  return (
    <div className="grid gap-4">
      <Notice tone="warn" role="alert">
        {words.lead}
      </Notice>
      <ul className="grid gap-x-8 gap-y-2 rounded-lg border bg-card p-5 font-mono sm:grid-cols-2">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex flex-wrap gap-2">
        <Button autoFocus onClick={() => saveAsFile(codes)}>
          {words.download}
        </Button>
        <Button variant="primary" onClick={leave}>
          {words.done}
        </Button>
      </div>
    </div>
  );
}
