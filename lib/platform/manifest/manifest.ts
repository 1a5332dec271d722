import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import type { MessageKey, Phrase } from "@/lib/core/i18n/translate";
import type { Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Conference, Prisma } from "@/lib/platform/db/client";
import type { PersonTables } from "./person-tables";

export const SECTION_GROUPS = ["overview", "call", "meeting", "people", "setup", "records"] as const;

/** A page under /c/SLUG/manage. */
export type Section = {
  group: (typeof SECTION_GROUPS)[number];
  path: string;
  label: MessageKey;
  allowed: (scope: Scope) => Permission;
};

/** Something to do, and the page (a path under /c/SLUG) where it is done. */
export type ActionItem = { label: Phrase; path: string; due?: Date | null };

export type Figure = { label: MessageKey; value: number; path: string };

/** When each of something happened, for a chart of the running total. */
export type Series = { label: MessageKey; moments: Date[] };

export type Recipient = {
  to: { id: string; givenName: string; familyName: string; email: string | null };
  values?: Record<string, string>;
  /** The submissions whose reviewing the mail speaks of. */
  submissionId?: string;
  alsoAbout?: string[];
};

/** A group that the team can write to. Each person is in it once. */
export type MailAudience = {
  key: string;
  label: MessageKey;
  /** The names of its recipients' `values`. */
  placeholders?: string[];
  allowed: (scope: Scope) => Permission;
  /** Set for a group that is defined by submissions. Its `recipients` then keeps to those that are `within`. */
  isBySubmission?: boolean;
  /** Who is in it is a secret of the reviewing. */
  isConfidential?: boolean;
  /** With `among`, it may leave out everyone else. */
  recipients: (scope: Scope, among?: string[], within?: Prisma.SubmissionWhereInput) => Promise<Recipient[]>;
};

/** Mail to those who still have something to do as a deadline nears. Its template also gets `{deadline}`. */
export type Reminder = {
  template: MailTemplate;
  due: (conference: Conference) => Date | null | Promise<Date | null>;
  recipients: (conference: Conference, among?: string[]) => Promise<Recipient[]>;
};

/** What one feature adds to menus and dashboards. Each function answers only with what the actor may see. */
export type FeatureManifest = {
  sections?: Section[];
  /** What the actor must do as an author, reviewer or attendee. */
  todos?: (scope: Scope) => Promise<ActionItem[]>;
  /** What the team should look at. */
  attention?: (scope: Scope) => Promise<ActionItem[]>;
  figures?: (scope: Scope) => Promise<Figure[]>;
  series?: (scope: Scope) => Promise<Series[]>;
  audiences?: MailAudience[];
  reminders?: Reminder[];
  /** The feature's tables that point at a person. */
  personTables?: PersonTables;
};

export function itemIf(condition: unknown, item: ActionItem): ActionItem[] {
  return condition ? [item] : [];
}
