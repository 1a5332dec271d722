import type { ReactNode } from "react";
import { RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { shortByline } from "@/lib/core/text/byline";
import type { AbstractSummary } from "@/lib/features/proceedings/queries/site/abstracts";
import type { Slot } from "@/lib/features/proceedings/schema/slots";

type Props = { abstracts: AbstractSummary[]; base: string; slots?: Map<number, Slot> };

export function AbstractList({ abstracts, base, slots }: Props): ReactNode {
  return (
    <ul className="divide-y border-y">
      {abstracts.map(({ number, title, authors }) => {
        const slot = slots?.get(number);
        return (
          <li key={number} className="py-3.5">
            <Link
              href={`${base}/abstracts/${number}`}
              className="font-serif text-lg leading-snug hover:text-accent hover:underline"
            >
              <RichLine html={title} />
            </Link>
            <p className="mt-0.5 text-sm text-muted">{shortByline(authors)}</p>
            {slot && (
              <p className="mt-1 text-[0.8125rem] text-accent">{[slot.when, slot.where].filter(Boolean).join(" · ")}</p>
            )}
          </li>
        );
      })}
    </ul>
  );
}
