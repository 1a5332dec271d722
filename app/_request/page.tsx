import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { nameSite, PageHeader } from "@/components/ui/page-header";
import { isOutage } from "@/lib/core/errors/outage";
import { Refusal } from "@/lib/core/errors/refusal";
import type { Actor } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { ROUTER_QUERY } from "@/lib/platform/runtime/web/next-router";
import { currentActor, currentScope } from "./actor";
import { decodeParams } from "./params";
import { currentWords, type Words } from "./words";

/** The URL's query, with the first value of each name. */
export type Query = Record<string, string | undefined>;

type Props<Params> = {
  params: Promise<Params>;
  searchParams?: Promise<Record<string, string | string[] | undefined>>;
  children?: ReactNode;
};
type Context<Params> = Words & { actor: Actor; params: Params; query: Query; children: ReactNode };
type ConferenceContext<Params> = Context<Params> & { scope: Scope; slug: string /** `/c/SLUG` */; base: string };

export async function signInPath(): Promise<string> {
  const here = new URL((await headers()).get("x-plenum-path") ?? "/", "http://localhost");
  here.searchParams.delete(ROUTER_QUERY);
  return `/sign-in?${new URLSearchParams({ next: here.pathname + here.search })}`;
}

/** A page or layout. A refusal from a query becomes the right answer: sign in, not found, or the reason. */
export function page<Params extends object = object>(
  render: (context: Context<Params>) => Promise<ReactNode>,
): (props: Props<Params>) => Promise<ReactNode> {
  return async function Page({ params, searchParams, children }) {
    const words = await currentWords();
    const query = Object.fromEntries(
      Object.entries((await searchParams) ?? {}).map(([name, value]) => [
        name,
        [value].flat()[0]?.replaceAll("\0", ""),
      ]),
    );
    try {
      const actor = await currentActor();
      return await render({ ...words, actor, query, children, params: decodeParams(await params) });
    } catch (error) {
      // The digest is all that the error page gets to see.
      if (isOutage(error)) throw Object.assign(new Error("the database is not answering"), { digest: "outage" });
      if (!(error instanceof Refusal)) throw error;
      if (error.kind === "unauthenticated") redirect(await signInPath());
      if (error.kind === "not-found") notFound();
      return (
        <div data-refusal={error.kind} className="max-w-2xl">
          <PageHeader title={words.t("shell.notAllowed")} />
          <Notice tone="warn">{words.t(error.reason.key, error.reason.values)}</Notice>
        </div>
      );
    }
  };
}

/** A page or layout under /c/[slug]. */
export function conferencePage<Params extends object = object>(
  render: (context: ConferenceContext<Params>) => Promise<ReactNode>,
): (props: Props<Params & { slug: string }>) => Promise<ReactNode> {
  return page<Params & { slug: string }>(async (context) => {
    const { slug } = context.params;
    const scope = await currentScope(slug);
    nameSite(scope.conference.name);
    return render({ ...context, scope, slug, base: `/c/${slug}` });
  });
}
