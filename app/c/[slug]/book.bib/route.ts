import { conferenceRoute } from "@/app/_request/route";
import { textResponse } from "@/app/_request/text-response";
import { found } from "@/lib/errors/refusal";
import { catalogueBibtex } from "@/lib/proceedings/bibtex";
import { publishedCatalogue } from "@/lib/proceedings/catalogue";

export const GET = conferenceRoute(async ({ scope }) =>
  textResponse(catalogueBibtex(scope.conference, found(await publishedCatalogue(scope))), "text/plain"),
);
