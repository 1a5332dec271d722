import type { ReactNode } from "react";
import { RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import type { AbstractSummary } from "@/lib/proceedings/site";

export function AbstractList({ abstracts, base }: { abstracts: AbstractSummary[]; base: string }): ReactNode {
  return (
    <ul className="divide-y border-y">
      {abstracts.map(({ number, title, authors }) => (
        <li key={number} className="py-3.5">
          <Link
            href={`${base}/abstracts/${number}`}
            className="font-serif text-lg leading-snug hover:text-accent hover:underline"
          >
            <RichLine html={title} />
          </Link>
          <p className="mt-0.5 text-sm text-muted">{authors.join(", ")}</p>
        </li>
      ))}
    </ul>
  );
}
