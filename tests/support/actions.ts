// Server actions of the built application, called as its pages' scripts call them.

import { ACTION_HEADER } from "@/lib/platform/runtime/web/next-router";
import { findEntryPoints } from "../access/support/entry-points";
import { encodeReply } from "./next-internals";

let entryPoints: ReturnType<typeof findEntryPoints>;

/** `name` is an action's key in the access table, without "ACTION ". Returns its result, or `ok: false` if none came. */
export async function callAction(page: string, name: string, args: unknown[], headers = {}) {
  entryPoints ??= findEntryPoints();
  const entry = entryPoints.find(({ key }) => key === `ACTION ${name}`);
  const request = {
    method: "POST",
    headers: { origin: new URL(page).origin, [ACTION_HEADER]: entry.actionId, ...headers },
    body: await encodeReply(args),
    // A connection that was being handed to a process as it was killed gets no answer.
    signal: AbortSignal.timeout(15_000),
  };
  const text = await fetch(page, request)
    .then((response) => response.text())
    .catch(String);
  return JSON.parse(/^\w+:(\{"ok":.*)$/m.exec(text)?.[1] ?? '{"ok":false,"kind":"unanswered"}');
}

/** An author at the submission form of `url`. */
export function authorAt(url: string, { conference, kindId }, { person }, cookie: string) {
  const { givenName, familyName, email, affiliation } = person;
  const authors = [
    { key: "1", givenName, familyName, email, affiliations: [affiliation], isPresenter: true, isContact: true },
  ];
  const call = (name, ...args) =>
    callAction(`${url}/c/${conference.slug}/submit`, `/c/[slug]/submissions#${name}`, [conference.slug, ...args], {
      cookie,
    });
  return {
    autosave: (number, text) => call("keepTyping", { number, content: { kindId, authors, ...text } }),
    submit: (number, text) => call("save", number, { kindId, authors, ...text, submit: true }),
  };
}
