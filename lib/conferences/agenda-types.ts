import type { Scope } from "@/lib/access/scope";
import type { Verdict } from "@/lib/access/verdict";
import type { Tx } from "@/lib/db/client";
import type { MessageKey, Phrase } from "@/lib/i18n/translate";

export const SECTION_GROUPS = ["overview", "call", "meeting", "setup"] as const;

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

/** What one feature adds to menus and dashboards. Each function answers only with what the actor may see. */
export type Agenda = {
  sections?: Section[];
  /** What the actor must do as an author, reviewer or attendee. */
  todos?: (scope: Scope) => Promise<AgendaItem[]>;
  /** What the team should look at. */
  attention?: (scope: Scope) => Promise<AgendaItem[]>;
  figures?: (scope: Scope) => Promise<Figure[]>;
  /** Copies the feature's settings and forms into the next edition, with dates moved by `days`. */
  carryOver?: (tx: Tx, editions: { fromId: string; toId: string; days: number }) => Promise<void>;
};

export function itemIf(condition: unknown, item: AgendaItem): AgendaItem[] {
  return condition ? [item] : [];
}
