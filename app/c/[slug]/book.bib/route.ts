import { conferenceRoute } from "@/app/_request/route";
import { textResponse } from "@/app/_request/text-response";
import { found } from "@/lib/core/errors/refusal";
import { catalogueBibtex } from "@/lib/features/proceedings/bibtex";
import { publishedCatalogue } from "@/lib/features/proceedings/catalogue";

export const GET = conferenceRoute(async ({ scope }) =>
  textResponse(catalogueBibtex(scope.conference, found(await publishedCatalogue(scope))), "text/plain"),
);
