import { useTranslations } from "next-intl";
import type { SizeLimit } from "@/components/ui/form";
import { MAX_FILE_MEGABYTES } from "@/lib/core/sheets/file-limit";

export function useSizeLimit(): SizeLimit {
  const t = useTranslations("sheets");
  return { bytes: MAX_FILE_MEGABYTES * 2 ** 20, message: t("tooBigToSend", { max: MAX_FILE_MEGABYTES }) };
}
