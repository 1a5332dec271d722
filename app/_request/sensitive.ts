// The wrappers for pages, actions and files about reviews and money. They also demand a recent sign-in.

import { assertAllowed, hasRecentSignIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import * as action from "./action";
import * as page from "./page";
import * as route from "./route";

function demandRecentSignIn(scope: Scope): void {
  assertAllowed(hasRecentSignIn(scope.actor));
}

export const conferencePage: typeof page.conferencePage = (render) =>
  page.conferencePage((context) => {
    demandRecentSignIn(context.scope);
    return render(context as Parameters<typeof render>[0]);
  });

export const conferenceRoute: typeof route.conferenceRoute = (answer) =>
  route.conferenceRoute((context) => {
    demandRecentSignIn(context.scope);
    return answer(context as Parameters<typeof answer>[0]);
  });

export const actIn: typeof action.actIn = (slug, work) =>
  action.actIn(slug, (scope) => {
    demandRecentSignIn(scope);
    return work(scope);
  });

export const runIn: typeof action.runIn = (slug, done, command) =>
  action.runIn(slug, done, (scope) => {
    demandRecentSignIn(scope);
    return command(scope);
  });
