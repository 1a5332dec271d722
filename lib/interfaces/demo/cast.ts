// Everyone here is invented, and so are their institutions.
import { slugify } from "@/lib/core/text/clean";
import { db } from "@/lib/platform/db/client";

export type DemoPerson = { givenName: string; familyName: string; affiliation: string; email: string };

function invent(givenName: string, familyName: string, affiliation: string): DemoPerson {
  return { givenName, familyName, affiliation, email: `${slugify(familyName)}@demo.example` };
}

const [NORTHMERE, VALDEMAR, ORRERY, KESTREL, SAKURADAI, LAGOA] = [
  "University of Northmere",
  "Universidad de Valdemar",
  "Orrery Institute of Mathematics",
  "Kestrel Polytechnic",
  "Sakuradai University",
  "Instituto da Lagoa Alta",
] as const;

/** Those one can sign in as with one click. */
export const PARTS = {
  author: invent("Amara", "Okonjo-Reyes", NORTHMERE),
  reviewer: invent("Henrik", "Sølvberg", KESTREL),
  chair: invent("Íride", "Valcárcel", VALDEMAR),
  organizer: invent("Tobias", "Wrenfield", ORRERY),
  attendee: invent("Mei-Lin", "Harrowgate", SAKURADAI),
};

export type Part = keyof typeof PARTS;
export const PART_NAMES = Object.keys(PARTS) as Part[];

export const COMMITTEE = [
  invent("Noor", "Bellamine", LAGOA),
  invent("Kasimir", "Drozdowicz", "Tarn Valley College"),
  invent("Yuki", "Tachimori", "Eastlake Research Centre"),
];

export const AUTHORS = [
  PARTS.author,
  invent("Jean-Luc", "Aubrevoix", ORRERY),
  invent("Begoña", "de los Olmos", VALDEMAR),
  invent("Thị Ánh", "Lưu", SAKURADAI),
  invent("Ferenc", "Örkényi", NORTHMERE),
  invent("Priyanka", "Chandravel", "Meridian School of Computing"),
  invent("Oisín", "Mac Tíre", "Meridian School of Computing"),
  invent("Zofia", "Żurawik", ORRERY),
  invent("Caetano", "Figueiral", LAGOA),
  invent("Ilse", "van Akkerdijk", NORTHMERE),
  invent("Daud", "Esfandari", VALDEMAR),
  invent("Rosalind", "Quillfeather", SAKURADAI),
];

export async function demoUserId(part: unknown): Promise<string | null> {
  const name = PART_NAMES.find((known) => known === part);
  const owned = name && (await db().userEmail.findUnique({ where: { address: PARTS[name].email } }));
  return owned?.userId ?? null;
}
