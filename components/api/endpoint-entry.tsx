import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/notice";
import type { Endpoint } from "@/lib/interfaces/api/endpoint";
import { outlineOf } from "@/lib/interfaces/api/outline";

export function Listing({ children }: { children: string }): ReactNode {
  return (
    <pre className="rounded-md border bg-card px-4 py-3 text-xs leading-relaxed break-words whitespace-pre-wrap">
      {children}
    </pre>
  );
}

export function EndpointEntry({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const t = useTranslations();
  const { id, method, path, summary, needs, query, body, reply } = endpoint;
  const shapes = [
    ["query", query],
    ["body", body],
    ["reply", reply],
  ] as const;
  return (
    <details id={id} className="border-t py-3">
      <summary className="cursor-pointer">
        <code className="mr-2 text-sm break-words">
          <b className="text-accent">{method}</b> {path}
        </code>
        {needs && <Badge>{needs}</Badge>}
        <span lang="en" className="mt-1 block text-sm text-muted">
          {summary.replaceAll("`", "")}
        </span>
      </summary>
      {shapes.map(
        ([part, schema]) =>
          schema && (
            <div key={part} className="mt-3">
              <h3 className="mb-1 text-sm font-medium">{t(`api.reference.${part}`)}</h3>
              <Listing>{outlineOf(schema)}</Listing>
            </div>
          ),
      )}
    </details>
  );
}
