import { useTranslations } from "next-intl";
import type { FormAction } from "@/components/ui/action-result";
import { MAX_FILE_MEGABYTES } from "@/lib/core/sheets/file-limit";

/** Refuses before sending: the server would cut such a request off, which looks like a lost connection. */
export function useSizeLimit<Data>(action: FormAction<Data>): FormAction<Data> {
  const t = useTranslations("sheets");
  return async (form) => {
    const size = new Blob([...form.values()]).size;
    if (size <= MAX_FILE_MEGABYTES * 2 ** 20) return action(form);
    return { ok: false, kind: "invalid", message: t("tooBigToSend", { max: MAX_FILE_MEGABYTES }), fields: {} };
  };
}
