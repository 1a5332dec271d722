import type { ReactNode } from "react";
import { Prose, RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { renderText } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import type { Speaker } from "@/lib/features/proceedings/queries/site/people";

export function Photo({ base, id, className }: { base: string; id: string; className: string }): ReactNode {
  return (
    <img
      src={`${base}/picture/${id}`}
      alt=""
      className={`shrink-0 rounded-lg bg-wash object-cover object-[50%_25%] ${className}`}
    />
  );
}

export function SpeakerList({ speakers, base }: { speakers: Speaker[]; base: string }): ReactNode {
  return (
    <ul className="divide-y border-y">
      {speakers.map((speaker) => (
        <li key={speaker.ref} className="flow-root py-5">
          {speaker.photoId && (
            <Photo base={base} id={speaker.photoId} className="float-left mr-4 mb-2 size-20 sm:mr-6 sm:size-28" />
          )}
          <div className="sm:flow-root">
            <h3 className="font-serif text-lg leading-snug font-semibold">
              <Link
                href={`${base}/people/${encodeURIComponent(speaker.ref)}`}
                className="hover:text-accent hover:underline"
              >
                {fullName(speaker)}
              </Link>
            </h3>
            <p className="text-[0.8125rem] text-muted">{speaker.affiliation}</p>
            {speaker.talks.map(({ number, title }) => (
              <p key={number} className="mt-2">
                <Link
                  href={`${base}/abstracts/${number}`}
                  className="font-serif text-[1.0625rem] leading-snug text-accent hover:underline"
                >
                  <RichLine html={title} />
                </Link>
              </p>
            ))}
            {speaker.biography && (
              <Prose
                html={renderText(speaker.biography, { topHeading: 4 })}
                className="pt-2 text-base max-sm:clear-left"
              />
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}
