import sharp from "sharp";
import { saveItem } from "@/lib/features/conferences/commands/lists";
import { listPlaces } from "@/lib/features/conferences/queries";
import { queueEdition } from "@/lib/features/proceedings/commands/editions";
import { addEditor } from "@/lib/features/proceedings/commands/editors";
import { choosePart, saveOwnPage } from "@/lib/features/proceedings/commands/parts";
import { saveImprint, saveLayout, savePreface } from "@/lib/features/proceedings/commands/settings";
import { saveSpeaker } from "@/lib/features/proceedings/commands/speakers";
import { locatePlace } from "@/lib/features/proceedings/commands/venue";
import { DEFAULT_SETTINGS } from "@/lib/features/proceedings/schema/settings";
import { db, transact } from "@/lib/platform/db/client";
import { PARTS } from "./cast";
import { nth, type Stage } from "./stage";

const SPEAKERS = [
  {
    ...{ givenName: "Marisol", familyName: "Etxandi", affiliation: "Tarn Valley College" },
    biography:
      "Marisol Etxandi is invented. She studies where to put ferries, and wrote *Harbours and Hubs*, which does not exist either.",
  },
  {
    ...{ givenName: "Anselm", familyName: "Thornquist", affiliation: "Eastlake Research Centre" },
    biography:
      "Anselm Thornquist, also invented, works on $p$-median problems in which the customers refuse to stand still.",
  },
];
/** Out at sea, where no real place is. */
const COORDINATES = ["36.1021, -8.2054", "36.1058, -8.1987", "36.0989, -8.1962"];

async function drawPortrait(colour: string): Promise<File> {
  const figure = `<rect width="400" height="400" opacity=".18"/><circle cx="200" cy="160" r="72"/><ellipse cx="200" cy="400" rx="140" ry="145"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400" fill="${colour}">${figure}</svg>`;
  return new File(
    [new Uint8Array(await sharp(Buffer.from(svg)).flatten({ background: "#fff" }).png().toBuffer())],
    "portrait.png",
  );
}

export async function stageSpeakersAndMap({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  const picture = await drawPortrait(organizer.conference.accent);
  for (const speaker of SPEAKERS) await saveSpeaker(organizer, null, { ...speaker, picture, isPublic: true });
  await saveItem(organizer, "places", null, {
    name: "Hotel Lantern",
    purpose: "Conference hotel",
    address: "3 Beacon Hill",
  });
  for (const [index, { id }] of (await listPlaces(organizer)).entries())
    await locatePlace(organizer, id, { coordinates: nth(COORDINATES, index) });
}

export async function stageBook({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  const { id: conferenceId, version } = organizer.conference;
  const preface =
    "This book, like the meeting that it records, is invented. It shows what Plenum makes of the abstracts that authors submit.";
  await savePreface(organizer, { version, preface });
  await saveLayout(organizer, { ...DEFAULT_SETTINGS, design: "modern", order: "programme" });
  await saveImprint(organizer, { version: 2, publisher: "Invented Press", licence: "by" });
  for (const { email } of [PARTS.chair, PARTS.organizer])
    await addEditor(organizer, {
      personId: (await db().person.findFirstOrThrow({ where: { conferenceId, email } })).id,
    });
  await saveOwnPage(organizer, null, {
    title: "Practical matters",
    body: "## Talks\n\nEach talk has twenty minutes, questions included.\n\n## Meals\n\nShow your badge at lunch and at the dinner.",
  });
  for (const part of ["keywords", "participants"]) await choosePart(organizer, part, true);
  await transact((tx) => queueEdition(tx, conferenceId, { publish: true }));
}
