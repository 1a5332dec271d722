"use client";

import type { ReactNode } from "react";
import { Button } from "./button";
import { toast } from "./toaster";
import { useUiWords } from "./ui-words";

export function CopyButton({ text, children }: { text: string; children: ReactNode }): ReactNode {
  const words = useUiWords();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      toast(words.copied);
    } catch {
      // A site without https has no clipboard.
      toast(words.notCopied, "bad");
    }
  };
  return (
    <Button small onClick={copy}>
      {children}
    </Button>
  );
}
