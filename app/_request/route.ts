import { TooBusy } from "@/lib/platform/rate-limit/typesetting";
import { signInPath } from "./page";
import "@/lib/workflows/listeners";
import { isOutage } from "@/lib/core/errors/outage";
import { Refusal, type RefusalKind } from "@/lib/core/errors/refusal";
import type { Actor } from "@/lib/platform/access/actor";
import { enterConference, type Scope } from "@/lib/platform/access/scope";
import { currentActor } from "./actor";
import { decodeParams } from "./params";
import { currentWords } from "./words";

const STATUS: Record<RefusalKind, number> = {
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  invalid: 400,
  conflict: 409,
};

type Handler<Params> = (request: Request, context: { params: Promise<Params> }) => Promise<Response>;
type Context<Params> = { request: Request; actor: Actor; params: Params };

/** A route that answers with a file or data. A refusal becomes its status, with the reason as text. */
export function route<Params extends object = object>(
  answer: (context: Context<Params>) => Promise<Response>,
): Handler<Params> {
  return async (request, { params }) => {
    try {
      return await answer({
        request,
        actor: await currentActor(),
        params: decodeParams(((await params) ?? {}) as Params),
      });
    } catch (error) {
      const { t } = await currentWords();
      if (error instanceof TooBusy)
        return new Response(t("errors.tooManyPdfs"), {
          status: error.status,
          headers: { "Retry-After": String(error.seconds) },
        });
      if (error instanceof Refusal && error.reason.key === "errors.signInAgain")
        return new Response(null, { status: 303, headers: { Location: await signInPath() } });
      if (isOutage(error)) return new Response(t("ui.outage.text"), { status: 503, headers: { "Retry-After": "10" } });
      if (!(error instanceof Refusal)) throw error;
      return new Response(t(error.reason.key, error.reason.values), { status: STATUS[error.kind] });
    }
  };
}

export function conferenceRoute<Params extends object = object>(
  answer: (context: Context<Params> & { scope: Scope }) => Promise<Response>,
): Handler<Params & { slug: string }> {
  return route<Params & { slug: string }>(async (context) =>
    answer({ ...context, scope: await enterConference(context.actor, context.params.slug) }),
  );
}
