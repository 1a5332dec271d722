import { isDiskFull } from "@/lib/core/errors/outage";
import { Unconfirmed } from "@/lib/core/errors/refusal";
import { TooBusy } from "@/lib/platform/rate-limit/typesetting";
import "@/lib/workflows/listeners";
import { refresh } from "next/cache";
import { headers } from "next/headers";
import { redirect, unstable_rethrow } from "next/navigation";
import type { ActionResult } from "@/components/ui/action-result";
import { isOutage } from "@/lib/core/errors/outage";
import { Refusal } from "@/lib/core/errors/refusal";
import type { MessageKey, MessageValues } from "@/lib/core/i18n/translate";
import type { Actor } from "@/lib/platform/access/actor";
import { enterConference, type Scope } from "@/lib/platform/access/scope";
import { ACTION_HEADER } from "@/lib/platform/runtime/web/next-router";
import { log } from "@/lib/platform/settings/log";
import { currentActor } from "./actor";
import { currentWords } from "./words";

/** What follows a command that went well. The page is refreshed unless `quiet` is set. */
export type Outcome<Data> = { done?: MessageKey; values?: MessageValues; goTo?: string; data?: Data; quiet?: boolean };

/** The body of a server action. It never throws to the browser, so that the form can keep what was typed. */
export async function act<Data = undefined>(
  work: (actor: Actor) => Promise<Outcome<Data>>,
): Promise<ActionResult<Data>> {
  const { t } = await currentWords();
  try {
    const { done, values, goTo, data, quiet } = await work(await currentActor());
    // A redirect cannot carry a message, so with one the browser goes there itself, if it runs our script.
    if (goTo && !(done && (await headers()).has(ACTION_HEADER))) redirect(goTo);
    if (!quiet && !goTo) refresh();
    return { ok: true, message: done && t(done, values), goTo, data };
  } catch (err) {
    unstable_rethrow(err);
    if (err instanceof TooBusy) return { ok: false, kind: "conflict", message: t("errors.tooManyPdfs"), fields: {} };
    if (!(err instanceof Refusal)) {
      log().error({ err }, "action failed");
      return {
        ok: false,
        kind: "fault",
        message: t(isDiskFull(err) ? "errors.diskFull" : isOutage(err) ? "errors.outage" : "errors.fault"),
        fields: {},
      };
    }
    const fields = Object.fromEntries(
      Object.entries(err.fields).map(([path, { key, values }]) => [path, t(key, values)]),
    );
    const isSignedIn = err.kind === "unauthenticated" && err.reason.key !== "errors.signIn";
    return {
      ok: false,
      kind: err.kind,
      message: t(err.reason.key, err.reason.values),
      fields,
      ...(isSignedIn && { isSignedIn }),
      ...(err instanceof Unconfirmed && { question: { consequences: err.consequences, answer: err.answer } }),
    };
  }
}

export function actIn<Data = undefined>(
  slug: string,
  work: (scope: Scope) => Promise<Outcome<Data>>,
): Promise<ActionResult<Data>> {
  return act(async (actor) => work(await enterConference(actor, slug)));
}

/** The usual action: run one command in a conference, and say that it is done. */
export function runIn(
  slug: string,
  done: MessageKey,
  command: (scope: Scope) => Promise<unknown>,
): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await command(scope);
    return { done };
  });
}
