import type { MessageKey, Phrase } from "@/lib/core/i18n/translate";
import type { MailRequest, MailTemplate } from "@/lib/features/mail/compose";
import type { Scope } from "@/lib/platform/access/scope";
import type { Verdict } from "@/lib/platform/access/verdict";
import type { Conference, Tx } from "@/lib/platform/db/client";

export const SECTION_GROUPS = ["overview", "call", "meeting", "people", "setup", "records"] as const;

/** A page under /c/SLUG/manage. */
export type Section = {
  group: (typeof SECTION_GROUPS)[number];
  path: string;
  label: MessageKey;
  allowed: (scope: Scope) => Verdict;
};

/** Something to do, and the page (a path under /c/SLUG) where it is done. */
export type AgendaItem = { label: Phrase; path: string; due?: Date | null };

export type Figure = { label: MessageKey; value: number; path: string };

/** When each of something happened, for a chart of the running total. */
export type Series = { label: MessageKey; moments: Date[] };

export type Recipient = Pick<MailRequest, "values" | "submissionId" | "alsoAbout"> & {
  to: { id: string; givenName: string; familyName: string; email: string | null };
};

/** A group that the team can write to. Each person is in it once. */
export type Audience = {
  key: string;
  label: MessageKey;
  /** The names of its recipients' `values`. */
  placeholders?: string[];
  allowed: (scope: Scope) => Verdict;
  recipients: (scope: Scope) => Promise<Recipient[]>;
};

/** Mail to those who still have something to do as a deadline nears. Its template also gets `{deadline}`. */
export type Reminder = {
  template: MailTemplate;
  due: (conference: Conference) => Date | null | Promise<Date | null>;
  recipients: (conference: Conference) => Promise<Recipient[]>;
};

/** What one feature adds to menus and dashboards. Each function answers only with what the actor may see. */
export type Agenda = {
  sections?: Section[];
  /** What the actor must do as an author, reviewer or attendee. */
  todos?: (scope: Scope) => Promise<AgendaItem[]>;
  /** What the team should look at. */
  attention?: (scope: Scope) => Promise<AgendaItem[]>;
  figures?: (scope: Scope) => Promise<Figure[]>;
  series?: (scope: Scope) => Promise<Series[]>;
  audiences?: Audience[];
  reminders?: Reminder[];
  /** Copies the feature's settings and forms into the next edition, with dates moved by `days`. */
  carryOver?: (tx: Tx, editions: { fromId: string; toId: string; days: number }) => Promise<void>;
};

export function itemIf(condition: unknown, item: AgendaItem): AgendaItem[] {
  return condition ? [item] : [];
}
