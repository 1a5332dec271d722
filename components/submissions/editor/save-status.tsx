import { Check, CloudOff, LoaderCircle } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { CopyState } from "./working-copy";

export function SaveStatus({
  state: { status, failure, clash, isKeptLocally },
  isDraft,
}: {
  state: CopyState;
  isDraft: boolean;
}): ReactNode {
  const t = useTranslations("submissions.saving");
  const isStuck = status === "failed" || clash !== null;
  const reason = failure?.kind === "offline" ? "offline" : failure?.kind === "unauthenticated" ? "signedOut" : "failed";
  const text = isStuck
    ? `${t(reason)} ${t(isKeptLocally ? "keptHere" : "keepOpen")}`
    : t(status === "saved" && !isDraft ? "savedUnsent" : status);
  const Icon = isStuck ? CloudOff : status === "saving" ? LoaderCircle : Check;
  return (
    <p
      className={`mr-auto flex min-w-0 flex-[1_1_20rem] items-center gap-2 text-[0.8125rem] leading-snug ${isStuck ? "font-medium text-warn" : "text-muted"}`}
    >
      <Icon aria-hidden className="size-4 shrink-0" />
      {/* Only trouble is announced: "saving" and "saved" would interrupt a screen reader at every pause. */}
      <span aria-live={isStuck ? "polite" : "off"}>
        {text}{" "}
        {reason === "signedOut" && (
          <a href="/sign-in" target="_blank" rel="noopener" className="underline">
            {t("signIn")}
          </a>
        )}
      </span>
    </p>
  );
}
