import type { MessageKey } from "./translate";

type TemplateOf<Key> = Key extends `${infer Feature}.mails.${infer Name}.subject` ? `${Feature}.mails.${Name}` : never;

/** Each feature words its own mails, under `mails` in its messages: a `title`, a `subject` and a `body`. */
export type MailTemplate = TemplateOf<MessageKey>;
