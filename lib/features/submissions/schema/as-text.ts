// A content's fields as plain text, for comparing two of them. The browser runs this file too.

import { fullName } from "@/lib/core/text/names";
import type { Content, ContentField } from "./content";

type Named = { id: string; name: string };
export type FormNames = {
  kinds: Named[];
  tracks: Named[];
  topics: Named[];
  questions: { id: string; label: string }[];
  presenter: string;
  contact: string;
};

export function fieldAsText(content: Content, field: ContentField, names: FormNames): string {
  const nameIn = (options: Named[], wanted: string[]): string =>
    options
      .filter(({ id }) => wanted.includes(id))
      .map(({ name }) => name)
      .join(", ");
  switch (field) {
    case "kindId":
      return nameIn(names.kinds, [content.kindId]);
    case "trackId":
      return nameIn(names.tracks, [content.trackId]);
    case "topicIds":
      return nameIn(names.topics, content.topicIds);
    case "authors":
      return content.authors
        .map((author) =>
          [
            fullName(author),
            author.email,
            ...author.affiliations,
            author.isPresenter && names.presenter,
            author.isContact && names.contact,
          ]
            .filter(Boolean)
            .join(" · "),
        )
        .join("\n");
    case "answers":
      return names.questions
        .flatMap(({ id, label }) => (content.answers[id]?.length ? `${label} ${content.answers[id].join(", ")}` : []))
        .join("\n");
    case "files":
      // The end of the id tells a file from its replacement of the same name.
      return content.files.map(({ name, id }) => `${name} (${id.slice(-4)})`).join("\n");
    default:
      return content[field];
  }
}
