import { cookies, headers } from "next/headers";
import { getRequestConfig } from "next-intl/server";
import { LOCALE_COOKIE, pickLocale } from "@/lib/core/i18n/locales";
import { catalogues } from "@/messages";
import { currentActor } from "./actor";

export default getRequestConfig(async () => {
  // A page that says the database is down must still find its words.
  const actor = await currentActor().catch(() => null);
  const accepted = (await headers()).get("accept-language")?.split(",") ?? [];
  const locale = pickLocale(
    actor?.kind === "user" ? actor.locale : null,
    (await cookies()).get(LOCALE_COOKIE)?.value,
    ...accepted,
  );
  return { locale, messages: catalogues[locale], timeZone: "UTC" };
});
