import { conferenceRoute } from "@/app/_request/route";
import { textResponse } from "@/app/_request/text-response";
import { orNotFound } from "@/lib/core/errors/refusal";
import { catalogueBibtex } from "@/lib/features/proceedings/queries/bibtex";
import { publishedCatalogue } from "@/lib/features/proceedings/queries/catalogue";

export const GET = conferenceRoute(async ({ scope }) =>
  textResponse(catalogueBibtex(scope.conference, orNotFound(await publishedCatalogue(scope))), "text/plain"),
);
