import { z } from "zod";
import { addPublications, publicationsInput, removePublications } from "@/lib/features/reviews/commands/publications";
import { getExpertise } from "@/lib/features/reviews/queries/bidding";
import type { Endpoint } from "../endpoint";
import { CONFERENCE } from "../endpoint";

const PATH = `${CONFERENCE}/publications`;

const reply = z.object({
  publications: z.array(z.object({ id: z.string(), title: z.string(), body: z.string(), year: z.int().nullable() })),
});

export const PUBLICATIONS: Endpoint[] = [
  {
    id: "listPublications",
    method: "GET",
    path: PATH,
    summary: "For reviewers: your own publications, which submissions are compared with.",
    needs: "reviews:read",
    reply,
    answer: async ({ enter }) => getExpertise(await enter()),
  },
  {
    id: "addPublications",
    method: "POST",
    path: PATH,
    summary: "For reviewers: adds publications, given as BibTeX or as titles with abstracts.",
    needs: "reviews:write",
    body: publicationsInput,
    maxMegabytes: 6,
    reply,
    creates: true,
    async answer({ enter, input }) {
      const scope = await enter();
      await addPublications(scope, input);
      return getExpertise(scope);
    },
  },
  {
    id: "removePublication",
    method: "DELETE",
    path: `${PATH}/{id}`,
    summary: "For reviewers: removes one of your publications.",
    needs: "reviews:write",
    reply,
    async answer({ enter, params }) {
      const scope = await enter();
      await removePublications(scope, params.id ?? "");
      return getExpertise(scope);
    },
  },
];
