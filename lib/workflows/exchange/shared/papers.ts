// How spreadsheets and other systems write a submission's status and kind.

import { phraseKey, vocabulary } from "@/lib/core/sheets/vocabulary";
import { PAPER_STATUSES, type PaperStatus } from "@/lib/features/submissions/schema/imported";
import type { ContributionFormat } from "@/lib/platform/db/client";

const FORM =
  "(?:short|long|full|regular|contributed|invited|lightning|extended|oral|poster|talk|paper|presentation|abstract|spotlight|demo|workshop|charla|ponencia|comunicacion)";
const ACCEPTED = "(?:accept(?:ed)?|acept(?:ar|ad[oa]))";
const ACCEPTED_AS = new RegExp(`^${ACCEPTED}(?: (?:as|for|como|para))?(?: an?)?((?: ${FORM})+)$`);

const SHAPES: Record<PaperStatus, string[]> = {
  draft: [],
  submitted: [
    "|no decision|undecided|unspecified|pending|received|(?:under|in|awaiting|pending) (?:review|decision)",
    "enviada|recibid[oa]|pendiente(?: de (?:revision|evaluacion|decision))?|en (?:revision|evaluacion)|sin (?:decision|decidir)",
    "(?:probabl[ey]|maybe|weak|borderline) (?:accept|reject)|(?:accept|reject) ?\\?|maybe",
  ],
  withdrawn: ["withdraw|withdrawn by (?:the )?authors?|retirada"],
  accepted: [ACCEPTED, ACCEPTED_AS.source.slice(1, -1)],
  rejected: ["(?:desk ?)?reject(?:ed)?|not accepted|declined|rechaz(?:ar|ada)|no aceptad[oa]"],
  waitlisted: ["wait ?list(?:ed)?|(?:on the )?waiting list|lista de espera|en espera"],
  revision: [
    `conditional(?:ly)? ${ACCEPTED}|${ACCEPTED} (?:conditionally|condicionalmente)|aceptacion condicional|shepherd(?:ed|ing)?`,
    `(?:${ACCEPTED} (?:with|after|con) )?(?:minor |major )?(?:revisions?|changes|cambios|shepherd(?:ing)?)(?: (?:required|requested|needed|menores|mayores))?`,
    "revise(?: and resubmit)?|needs revision",
  ],
};

export const STATUSES = vocabulary(
  PAPER_STATUSES.map((value) => ({
    value,
    label: { key: `submissions.status.${value}` },
    shape: SHAPES[value].length > 0 ? new RegExp(`^(?:${SHAPES[value].join("|")})$`) : undefined,
  })),
);

/** "Poster" of "Accept (Poster)". */
export function kindInDecision(decision: string): string {
  return (ACCEPTED_AS.exec(phraseKey(decision.slice(0, 100)))?.[1] ?? "")
    .trim()
    .replace(/^./, (first) => first.toUpperCase());
}

export const FORMAT_PHRASES: Record<ContributionFormat, string[]> = {
  talk: [
    ...["talk", "oral", "oral presentation", "oral talk", "oral contribution", "contributed", "contributed oral"],
    ...["presentation", "lecture", "charla", "ponencia", "comunicación", "comunicación oral"],
  ],
  poster: ["poster", "posters", "poster presentation", "poster contribution", "contributed poster", "e-poster"],
  invited: [
    ...["invited", "invited talk", "invited oral", "invited lecture", "keynote", "keynote talk", "plenary"],
    ...["plenary talk", "plenaria", "conferencia invitada", "ponencia invitada"],
  ],
};

/** Headers of a submission's number, with the usual short forms of the word. */
export const NUMBER_HEADERS = ["no", "nº", "núm", "número"].flatMap((word) => [
  ...["comunicación", "trabajo", "envío"].map((what) => `${word} ${what}`),
  ...["paper", "submission", "abstract"].map((what) => `${what} ${word}`),
]);
