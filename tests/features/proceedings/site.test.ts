import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { today } from "@/lib/core/time/wall-clock";
import { removeSpeaker, saveSpeaker } from "@/lib/features/proceedings/commands/speakers";
import { readCoordinates } from "@/lib/features/proceedings/internal/coordinates";
import { searchPublicAbstracts } from "@/lib/features/proceedings/queries/site/abstracts";
import { conferenceSitemap, newsFeed, sitemapIndex } from "@/lib/features/proceedings/queries/site/feeds";
import { getSitePicture } from "@/lib/features/proceedings/queries/site/images";
import { getSiteParts } from "@/lib/features/proceedings/queries/site/parts";
import { listPublicSpeakers, searchPublicPeople } from "@/lib/features/proceedings/queries/site/people";
import { listSpeakers } from "@/lib/features/proceedings/queries/site/speakers";
import { plotPlaces } from "@/lib/features/proceedings/schema/plot";
import { nextSteps } from "@/lib/features/proceedings/schema/site";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { picture } from "../../support/uploads";

withFreshDatabase();

const release = (conferenceId) => db().programmeRelease.create({ data: { conferenceId, number: 1, timetable: [] } });

test("nothing unpublished reaches a list, a search, the sitemap or the feed, even for an organizer", async () => {
  const { conference, member, person, accepted, submission } = await makeConference();
  const { scope } = await member(["organizer"]);
  const conferenceId = conference.id;
  const hidden = () => person({ familyName: "Secret", ref: `secret-${Math.random()}` });
  const kindId = conference.kinds.find(({ format }) => format === "invited").id;
  await accepted({
    title: "Plenary",
    kindId,
    body: "Árboles",
    authors: [await person({ familyName: "Open", email: "private@example.org" })],
  });
  for (const state of [
    { decision: "accepted" },
    { releasedDecision: "rejected" },
    { releasedDecision: "accepted", state: "withdrawn" },
  ])
    await submission({ title: "Secret", kindId, authors: [await hidden()], ...state });
  await saveSpeaker(scope, null, { familyName: "Secret", biography: "Secret" });
  await db().sitePage.create({ data: { conferenceId, ref: "secret", title: "Secret", body: "", position: 0 } });
  const news = [
    { title: "Secret", date: "2999-01-01" },
    { title: "<b>&]]>", date: "2000-01-01" },
  ];
  await db().newsItem.createMany({ data: news.map((item) => ({ conferenceId, body: "<i>", ...item })) });
  await makeConference({ slug: "secret", status: "draft" });
  const everything = async () =>
    JSON.stringify(
      await Promise.all(
        [searchPublicAbstracts, searchPublicPeople, listPublicSpeakers, conferenceSitemap, newsFeed, sitemapIndex].map(
          (ask) => ask(scope, {}),
        ),
      ),
    );

  expect(await everything()).not.toMatch(/secret|Plenary|Open|abstracts\//i);
  await release(conferenceId);
  expect(await everything()).not.toMatch(/secret|@example|abstracts\/[2-4]/i);
  expect(await everything()).toMatch(/Plenary.*Open.*abstracts\/1/);
  const searches = ["ARBOLES open", "private@", "secret", "%"].map(
    async (q) => (await searchPublicAbstracts(scope, { q })).total,
  );
  expect(await Promise.all(searches)).toEqual([1, 0, 0, 0]);
  const feed = new DOMParser({ onError: onWarningStopParsing }).parseFromString(await newsFeed(scope), "text/xml");
  expect(feed.getElementsByTagName("title")[1].textContent).toBe("<b>&]]>");
});

test("a speaker's photo is public once announced, and goes with the profile", async () => {
  const { member, enter, conference } = await makeConference();
  const [{ scope }, visitor] = [await member(["organizer"]), await enter(ANONYMOUS)];
  await saveSpeaker(scope, null, { familyName: "Ljubic", picture: new File([await picture()], "me.jpg") });
  const [{ id, speakerProfile }] = await listSpeakers(scope);
  await expectRefusal("not-found", () => getSitePicture(visitor, speakerProfile.photoId));
  await saveSpeaker(scope, id, { version: 1, isPublic: true, biography: "Works on networks." });
  await expectRefusal("conflict", () => saveSpeaker(scope, id, { version: 1 }));
  expect(await listPublicSpeakers(visitor)).toMatchObject([
    { familyName: "Ljubic", biography: "Works on networks.", talks: [] },
  ]);
  expect((await getSitePicture(visitor, speakerProfile.photoId)).mediaType).toBe("image/jpeg");
  await removeSpeaker(scope, id);
  expect(await db().storedFile.count({ where: { conferenceId: conference.id } })).toBe(0);
});

test("the home page leads with what matters in each phase", async () => {
  const { conference, enter } = await makeConference({ registrationOpen: true });
  const parts = { ...(await getSiteParts(await enter(ANONYMOUS))), programme: true, book: true };
  const phases = [
    {},
    { callOpen: false },
    { startDate: today(conference.timeZone) },
    { startDate: "2000-01-01", endDate: "2000-01-02" },
  ];
  expect(phases.map((phase) => nextSteps({ ...conference, ...phase }, parts)[0].path)).toEqual([
    "submit",
    "register",
    "programme",
    "book.pdf",
  ]);
});

test("coordinates are read as people paste them", () => {
  const good = [
    "36.5, -6.25",
    "36.5 −6.25",
    "36,5 -6,25",
    "geo:36.5,-6.25?z=17",
    "https://www.openstreetmap.org/#map=17/36.5/-6.25",
    "https://www.google.com/maps/@1,2,17z/data=!3d36.5!4d-6.25",
  ];
  for (const typed of good) expect(readCoordinates(typed)).toEqual({ latitude: 36.5, longitude: -6.25 });
  for (const typed of ["91, 0", "0, 181", "36,53", "Cádiz"]) expect(readCoordinates(typed)).toBeNull();
});

test("the plot keeps places to scale, apart, and on the right side of the date line", () => {
  const at = (latitude, longitude) => ({ name: "", address: "", latitude, longitude });
  const { pins, scale } = plotPlaces([at(0, 179.995), at(null, null), at(0, -179.995), at(0, -179.995)]);
  expect(pins.map(({ number }) => number)).toEqual([1, 3, 4]);
  expect(scale.label).toBe("200 m");
  expect(((pins[1].x - pins[0].x) / scale.length) * 0.2).toBeCloseTo(1.11, 1);
  expect(Math.abs(pins[2].x - pins[1].x)).toBeGreaterThan(30);
});
