"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useUiWords } from "@/components/ui/ui-words";

export default function Failure({ error }: { error: { digest?: string } }): ReactNode {
  const words = useUiWords()[error.digest?.startsWith("outage") ? "outage" : "failure"];
  return (
    <main id="main" className="gutter flex-1 py-20">
      <title>{words.title}</title>
      <h1 className="font-serif text-3xl font-semibold">{words.title}</h1>
      <p className="mt-2 mb-6 max-w-xl text-muted">{words.text}</p>
      <Button variant="primary" onClick={() => location.reload()}>
        {words.retry}
      </Button>
    </main>
  );
}
