// What the users of other systems call the fields that an import leaves out.

import type { MessageKey } from "@/lib/core/i18n/translate";
import type { Entry, Step } from "./entry";

type Leaf<Key, Prefix extends string> = Key extends `${Prefix}${infer Name}` ? Name : never;
export type Part = Leaf<MessageKey, "imports.parts.">;
export type Owner = Leaf<MessageKey, "imports.owners.">;

/** These match a field's name as `inWords` writes it. */
const PARTS: Record<Part, RegExp> = {
  files: /^(folders|material|attachments?|files|pdf|supplementary material|submission|final)$/,
  links: /^(((feedback|origin|base|video download) )?url|links?|html)$/,
  pictures: /^(logo|avatar|image|picture)$/,
  description: /^description$/,
  summary: /^(tldr|tl;dr|one.sentence summary)$/,
  minutes: /^note$/,
  subcontributions: /^sub contributions$/,
  phone: /^(phone|telephone|fax)$/,
  address: /^address$/,
  recording: /^(do not record|recording( license)?|do not stream)$/,
  language: /^language$/,
  history: /^((creation|modification) date|(modified|judgment) dt|(modified|final submitted|withdrawn) at)$/,
  creator: /^(creator|submitter|modified by)$/,
  reviews: /^(reviews|ratings|score|comments)$/,
  answers: /^(answers|custom fields|options)$/,
};

const OWNERS: Partial<Record<Owner, RegExp>> = {
  person: /^(persons|speakers|(primary|co)?authors|conveners|sessionConveners|chairs)$/,
  submission: /^(abstracts|notes|submissions|content)$/,
  contribution: /^contributions$/,
  event: /^event$/,
  session: /^sessions$/,
  room: /^rooms$/,
  track: /^tracks$/,
  reply: /^(replies|directReplies)$/,
};

/** Fields that mean something only to the system that wrote them. */
const INTERNAL =
  /^(_\w+|\$schema|generator|(\w+_|\w+[a-z](?=I))?(id|Id|ID)|.* #|guid|slug|code|ts|count|complete|version|object|emailHash|paperhash|(text|text_|background_)?[cC]olou?rs?|readers|nonreaders|writers|signatures|domain|invitations?|t?[cm]date|[op]date|original|visibility|hasAnyProtection|protectionURL|timeslot_duration)$/;

export const isInternal = (key: string): boolean => INTERNAL.test(key);

/** "boardNumber" and "board_number" are shown by their systems as "board number". */
export const inWords = (key: string): string =>
  key
    .replace(/(?<=\p{Ll})(?=\p{Lu})|_+/gu, " ")
    .trim()
    .toLowerCase();

const matching = <Name extends string>(shapes: Partial<Record<Name, RegExp>>, text: string): Name | undefined =>
  (Object.keys(shapes) as Name[]).find((name) => shapes[name]?.test(text));

export const partOf = (key: string): Part | undefined => matching(PARTS, inWords(key));

/** The nearest thing that a user knows by name. A file that is a bare list holds submissions. */
export function ownerOf(steps: Step[]): { owner: Owner; entry: Entry | undefined } {
  for (const { key, entry } of steps.toReversed()) {
    const owner = matching(OWNERS, key);
    if (owner) return { owner, entry };
  }
  const [first] = steps;
  return first?.key === "value"
    ? { owner: "submission", entry: first.entry }
    : { owner: "conference", entry: undefined };
}
