import { typesettingRoute } from "@/app/_request/typesetting";
import { getLinkCard } from "@/lib/features/proceedings/queries/site/images";
import { fileResponse } from "@/lib/platform/files/response";

export const GET = typesettingRoute(async ({ scope }) =>
  fileResponse(await getLinkCard(scope), "private, max-age=3600"),
);
