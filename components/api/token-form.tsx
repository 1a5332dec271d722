"use client";

import { type ReactNode, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";

type Props = { action: FormAction<string>; secretLabel: string; secretHint: string; children: ReactNode };

/** Shows the new token, which the server cannot show again. */
export function TokenForm({ action, secretLabel, secretHint, children }: Props): ReactNode {
  const [secret, setSecret] = useState<string>();
  return (
    <Form action={action} reset onDone={setSecret}>
      {children}
      {secret && (
        <Notice key={secret}>
          <TextField
            name="secret"
            label={secretLabel}
            hint={secretHint}
            value={secret}
            readOnly
            autoFocus
            onFocus={(event) => event.currentTarget.select()}
          />
        </Notice>
      )}
    </Form>
  );
}
