import { randomUUID } from "node:crypto";
import { PDFDocument } from "@cantoo/pdf-lib";
import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { expect, onTestFinished, test, vi } from "vitest";
import { createToken, revokeToken } from "@/lib/features/accounts/commands/tokens";
import { AREAS, listTokens } from "@/lib/features/accounts/queries/tokens";
import { ENDPOINTS } from "@/lib/interfaces/api/endpoints/all";
import { serveApi } from "@/lib/interfaces/api/serve";
import { db } from "@/lib/platform/db/client";
import { applySettings } from "@/lib/platform/settings/settings";
import { feeConference } from "../../features/registration/support";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";

withFreshDatabase();

const everything = Object.fromEntries(AREAS.map((area) => [area, "write"]));
const tokenOf = ({ actor }, details = {}) => createToken(actor, { name: "Test", access: everything, ...details });

async function call(method, path, token = "", body = undefined, headers = {}) {
  const response = await serveApi(
    new Request(`http://localhost/api/v1${path}`, {
      method,
      headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: typeof body === "object" ? JSON.stringify(body) : body,
    }),
  );
  const text = await response.text();
  return { status: response.status, headers: response.headers, text, json: text && JSON.parse(text) };
}

async function setUp(details = {}) {
  const made = await makeConference(details);
  const base = `/conferences/${made.conference.slug}`;
  const clientOf = (token) => (method, path, body, headers) => call(method, base + path, token, body, headers);
  const as = async (member, limits) => clientOf(await tokenOf(member, limits));
  return { ...made, base, as, visitor: clientOf("") };
}

test("every endpoint with a scope refuses no token, another scope, and another conference's token", async () => {
  const [{ conference, member }, other] = [await setUp(), await setUp()];
  const chief = await member(["organizer", "chair"]);
  const elsewhere = await tokenOf(chief, { slug: other.conference.slug });
  const lessers = {};
  for (const { method, path, needs, body } of ENDPOINTS.filter(({ needs }) => needs)) {
    const [area, level] = needs.split(":");
    lessers[needs] ??= await tokenOf(chief, { access: { ...everything, [area]: level === "write" ? "read" : "" } });
    const address = path.replace("{slug}", conference.slug).replace(/\{\w+\}/g, "1");
    const statuses = [];
    for (const token of ["", lessers[needs], elsewhere])
      statuses.push((await call(method, address, token, body && {})).status);
    expect([path, ...statuses]).toEqual([path, 401, 403, 403]);
  }
});

test("a token ends when it expires or its owner revokes it, and only its hash is stored", async () => {
  const { base, member } = await setUp();
  const owner = await member();
  const [lapsing, kept] = [await tokenOf(owner, { days: "7" }), await tokenOf(owner)];
  const statuses = () =>
    Promise.all([lapsing, kept].map(async (one) => (await call("GET", `${base}/submissions`, one)).status));
  expect(await statuses()).toEqual([200, 200]);
  expect(JSON.stringify(await db().apiToken.findMany())).not.toContain(kept);
  const [{ id }, older] = await listTokens(owner.actor);
  await db().apiToken.update({ where: { id: older.id }, data: { expiresAt: new Date() } });
  await expectRefusal("not-found", async () => revokeToken(await makeUser(), id));
  expect(await statuses()).toEqual([401, 200]);
  await revokeToken(owner.actor, id);
  expect(await statuses()).toEqual([401, 401]);
});

test("an author submits, edits and withdraws, and a stale edit is refused", async () => {
  const { as, member, visitor } = await setUp();
  const [author, stranger] = [await as(await member()), await as(await member())];
  const kindId = (await visitor("GET", "")).json.kinds[0].id;
  const authors = [
    { familyName: "Abad", email: "abad@example.org", affiliations: ["UCA"], isPresenter: true, isContact: true },
  ];
  const made = await author("POST", "/submissions", { title: "Hubs", body: "$x$", kindId, authors, submit: true });
  expect(made).toMatchObject({ status: 201, json: { number: 1, state: "submitted" } });
  const edit = { ...made.json.content, title: "Spokes", revision: made.json.revision };
  const ifMatch = { "if-match": made.headers.get("etag") };
  expect((await author("PUT", "/submissions/1", edit, ifMatch)).json.content).toEqual({
    ...made.json.content,
    title: "Spokes",
  });
  expect((await author("PUT", "/submissions/1", edit, ifMatch)).status).toBe(412);
  expect((await author("PUT", "/submissions/1", edit)).status).toBe(409);
  expect((await stranger("PUT", "/submissions/1", edit)).status).toBe(404);
  expect((await stranger("GET", "/submissions")).json.items).toEqual([]);
  expect((await author("GET", "/call")).json.questions).toEqual([]);
  expect((await author("POST", "/submissions/1/withdraw")).json.state).toBe("withdrawn");
});

test("a newcomer's first submission is answered, and so is an edit that takes them off its byline", async () => {
  const { as, conference, person, submission } = await setUp();
  const actor = await makeUser();
  const newcomer = await as({ actor });
  const self = { familyName: actor.familyName, email: actor.email, isPresenter: true, isContact: true };
  const content = { title: "Hubs", body: "Text.", kindId: conference.kinds[0].id, authors: [self] };
  expect(await newcomer("POST", "/submissions", content)).toMatchObject({ status: 201, json: { number: 1 } });
  expect((await newcomer("GET", "/submissions")).json.items).toHaveLength(1);

  const own = await db().person.findFirst({ where: { conferenceId: conference.id, email: actor.email } });
  await submission({ authors: [await person({ email: "first@example.org" }), own] });
  const { json } = await newcomer("GET", "/submissions/2");
  const authors = [{ ...json.content.authors[0], isContact: true }];
  const left = await newcomer("PUT", "/submissions/2", { ...json.content, authors, revision: json.revision });
  expect([left.status, (await newcomer("GET", "/submissions/2")).status]).toEqual([200, 404]);
});

test("a blind reviewer learns no author, and a chair nothing about their own submission", async () => {
  const { as, member, submission } = await setUp({ reviewMode: "doubleBlind" });
  const [writer, reader] = [await member(["chair"], { familyName: "Hidden" }), await member(["reviewer"])];
  await submission({ authors: [writer.person], reviews: { create: { reviewerId: reader.person.id } } });
  const [author, reviewer, chair] = [await as(writer), await as(reader), await as(await member(["chair"]))];
  for (const path of ["/assignments", "/assignments/1", "/submissions", "/submissions/1", "/reviews", "/abstracts/1"])
    expect((await reviewer("GET", path)).text).not.toMatch(
      new RegExp(`Hidden|${writer.actor.email}|${writer.person.id}`),
    );
  expect((await reviewer("GET", "/assignments")).json.items).toMatchObject([{ number: 1, state: "todo" }]);

  const review = { ratings: { overall: 4 }, confidence: 2, forAuthors: "Sound." };
  const drafted = await reviewer("PUT", "/assignments/1", { ...review, version: 1 });
  expect(drafted.json).toMatchObject({ state: "started", content: review });
  expect((await chair("GET", "/reviews/1")).text).not.toContain("Sound.");
  await reviewer("PUT", "/assignments/1", { ...review, version: drafted.json.version, submit: true });
  const decided = await chair("PUT", "/reviews/1/decision", { decision: "rejected" });
  expect(decided.json).toMatchObject({ decision: "rejected", reviews: [{ score: 4, content: review }] });

  expect((await author("GET", "/reviews")).json.items).toEqual([]);
  expect((await author("GET", "/reviews/1")).status).toBe(404);
  expect((await author("PUT", "/reviews/1/decision", { decision: "accepted" })).status).toBe(404);
  expect((await author("GET", "/submissions/1")).json.decision).toBeNull();
});

test("a paper is uploaded, and reaches a blind reviewer without its name or metadata", async () => {
  const { as, member, submission, conference } = await setUp({ reviewMode: "doubleBlind" });
  const [writer, reader] = [await member(), await member(["reviewer"])];
  await submission({ authors: [writer.person], reviews: { create: { reviewerId: reader.person.id } } });
  await db().authorship.updateMany({
    where: { personId: writer.person.id },
    data: { isContact: true, affiliations: ["U"] },
  });
  await db().callSettings.update({ where: { conferenceId: conference.id }, data: { paper: "required" } });
  const [author, reviewer] = [await as(writer), await as(reader)];
  const pdf = await PDFDocument.create();
  pdf.addPage();
  pdf.setAuthor("Hidden");
  const upload = { purpose: "paper", name: "Hidden.pdf", content: await pdf.saveAsBase64() };
  const { json: file } = await author("POST", "/submissions/1/files", upload);
  const { content, revision } = (await author("GET", "/submissions/1")).json;
  expect((await author("PUT", "/submissions/1", { ...content, revision, files: [file] })).json.content.files).toEqual([
    file,
  ]);
  expect((await author("GET", `/submissions/1/files/${file.id}`)).json.content).toBe(upload.content);
  expect((await reviewer("GET", "/assignments/1")).json.files).toEqual([{ id: file.id, purpose: "paper" }]);
  const { json: read } = await reviewer("GET", `/assignments/1/files/${file.id}`);
  expect([read.name, (await PDFDocument.load(read.content)).getAuthor()]).toEqual([
    "submission-1-paper.pdf",
    undefined,
  ]);
  expect((await reviewer("GET", `/submissions/1/files/${file.id}`)).status).toBe(404);
});

test("a programme is built and released, and its abstracts are then paged in public", async () => {
  const { as, member, accepted, submission, person, visitor } = await setUp();
  const talk = await accepted({ authors: [await person({ email: "private@example.org" })] });
  await submission();
  for (let count = 0; count < 3; count++) await accepted();
  const organizer = await as(await member(["organizer"]));
  const after = {
    id: randomUUID(),
    kind: "session",
    title: "One",
    date: "2099-04-14",
    start: "10:00",
    talks: [{ id: talk.id }],
  };
  expect(
    (await organizer("PATCH", "/programme/draft", { changes: [{ before: null, after }] })).json.items,
  ).toMatchObject([after]);
  expect((await (await as(await member()))("GET", "/programme/draft")).status).toBe(403);
  const early = await visitor("GET", "/abstracts");
  const ifNoneMatch = { "if-none-match": early.headers.get("etag") };
  expect(early.json).toEqual({ items: [], next: null });
  expect((await visitor("GET", "/abstracts", undefined, ifNoneMatch)).status).toBe(304);

  expect(await organizer("POST", "/programme/releases")).toMatchObject({ status: 201, json: { number: 1 } });
  expect((await visitor("GET", "/abstracts", undefined, ifNoneMatch)).status).toBe(200);
  expect((await visitor("GET", "/programme")).json.days[0].items[0].talks).toMatchObject([
    { number: 1, start: "10:00" },
  ]);
  const first = await visitor("GET", "/abstracts?limit=2");
  expect(first.text).not.toContain("private@");
  await db().submission.update({ where: { id: talk.id }, data: { state: "withdrawn" } });
  const second = await visitor("GET", `/abstracts?limit=2&cursor=${first.json.next}`);
  expect([...first.json.items, ...second.json.items].map(({ number }) => number)).toEqual([1, 3, 4, 5]);
  expect(second.json.next).toBeNull();
});

test("someone is registered, changed, checked in and cancelled, and the desk reads no needs", async () => {
  const { as, member } = await setUp({ registrationOpen: true });
  const [organizer, desk] = [await as(await member(["organizer"])), await as(await member(["desk"]))];
  const { json } = await organizer("POST", "/registrations", {
    familyName: "Moya",
    email: "m@example.org",
    needs: "Ramp",
  });
  const path = `/registrations/${json.id}`;
  const change = { ...json.content, diet: "vegan", version: json.version };
  expect((await organizer("PUT", path, change)).json.content).toEqual({ ...json.content, diet: "vegan" });
  expect((await organizer("PUT", path, change)).status).toBe(409);
  expect((await organizer("GET", "/registration-options")).json.currency).toBe("EUR");
  expect((await desk("GET", "/registrations")).json.items).toMatchObject([
    { name: "Moya", content: null, details: null },
  ]);
  expect((await desk("POST", `${path}/cancel`)).status).toBe(403);
  expect((await desk("POST", "/check-ins", { ticket: json.details.ticket })).json).toEqual({ outcome: "first" });
  expect((await organizer("POST", `${path}/cancel`)).json.status).toBe("cancelled");
  expect((await (await as(await member()))("GET", path)).status).toBe(403);
});

test("a draft conference exists only for its team", async () => {
  const { as, member, visitor, conference } = await setUp({ status: "draft" });
  expect((await visitor("GET", "")).status).toBe(404);
  expect((await call("GET", "/conferences?limit=200")).text).not.toContain(conference.slug);
  expect((await (await as(await member(["organizer"])))("GET", "")).status).toBe(200);
});

test("bad requests get problem+json", async () => {
  const { as, member } = await setUp();
  const author = await as(await member());
  for (const [status, ...request] of [
    [404, "GET", "/nothing"],
    [404, "GET", "/submissions/99999999999"],
    [405, "DELETE", "/submissions"],
    [422, "GET", "/submissions?cursor=zzz"],
    [422, "GET", "/submissions?limit=201"],
    [400, "POST", "/submissions", "{"],
    [400, "POST", "/submissions", "[".repeat(100_000)],
    [422, "POST", "/submissions", "null"],
    [413, "POST", "/submissions", " ".repeat(5 << 20)],
    [415, "POST", "/submissions", "a=b", { "content-type": "text/plain" }],
  ]) {
    const reply = await author(...request);
    expect([reply.json.status, reply.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
  }
  const { json } = await author("POST", "/submissions", { titel: "x" });
  expect(json.errors.map(({ field }) => field)).toEqual(expect.arrayContaining(["title", "titel"]));
});

test("the OpenAPI document has every endpoint, with schemas that compile and fit the replies", async () => {
  const { paths } = (await call("GET", "/openapi.json")).json;
  const ajv = addFormats(new Ajv({ strict: false, logger: false }));
  const schemaIn = (part) => part.content["application/json"].schema;
  for (const { path, method, body, creates } of ENDPOINTS) {
    const { responses, requestBody } = paths[path][method.toLowerCase()];
    expect(ajv.validateSchema(schemaIn(responses[creates ? 201 : 200]))).toBe(true);
    if (body) expect(ajv.validate(schemaIn(requestBody), { unheardOf: 1 })).toBe(false);
  }
  const reply = await (await setUp()).visitor("GET", "");
  expect(ajv.validate(schemaIn(paths["/conferences/{slug}"].get.responses[200]), reply.json)).toBe(true);
});

test("a chair assigns, unassigns and releases, within the rules of the pages", async () => {
  const { as, member, submission, conference } = await setUp();
  const [writer, reader] = [await member(["chair"]), await member(["reviewer"])];
  await submission({ authors: [writer.person], decision: "accepted" });
  const [author, reviewer, chair] = [await as(writer), await as(reader), await as(await member(["chair"]))];
  const [path, reviewerId] = ["/reviews/1/reviewers", reader.person.id];
  expect((await chair("GET", "/reviewers")).json.items).toContainEqual(
    expect.objectContaining({ id: reviewerId, email: null }),
  );
  const refused = [
    await reviewer("GET", "/reviewers"),
    await reviewer("POST", path, { reviewerId }),
    await reviewer("POST", "/decisions/release"),
    await author("POST", path, { reviewerId }),
    await chair("POST", path, { reviewerId: writer.person.id }),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 404, 422]);
  expect(await chair("POST", path, { reviewerId })).toMatchObject({ status: 201, json: { reviews: [{ reviewerId }] } });
  expect((await reviewer("GET", "/assignments")).json.items).toHaveLength(1);
  expect((await author("DELETE", `${path}/${reviewerId}`)).status).toBe(404);
  expect((await chair("DELETE", `${path}/${reviewerId}`)).json.reviews).toEqual([]);

  expect((await author("POST", "/decisions/release")).json).toEqual({ released: 0 });
  expect((await chair("POST", "/decisions/release")).json).toEqual({ released: 1 });
  expect((await author("GET", "/submissions/1")).json.decision).toBe("accepted");
  expect(await db().mail.count({ where: { conferenceId: conference.id, status: "held" } })).toBe(1);
});

test("payments and refunds are in minor units, and a repeated one counts once", async () => {
  const { conference, member, attendee, expectSound } = await feeConference({ currency: "KWD" });
  const payer = await attendee();
  const as = async (who) => {
    const token = await tokenOf(who);
    return (method, path, body) =>
      call(method, `/conferences/${conference.slug}/registrations/${payer.id}${path}`, token, body);
  };
  const [organizer, desk] = [await as(await member(["organizer"])), await as(await member(["desk"]))];
  const payment = { amount: 120_005, method: "transfer", paidBefore: 0, day: "2026-01-02" };
  expect((await (await as(payer))("POST", "/payments", payment)).status).toBe(403);
  expect((await desk("POST", "/payments", payment)).status).toBe(422);
  expect(await organizer("POST", "/payments", payment)).toMatchObject({ status: 201, json: { balance: 995 } });
  expect((await organizer("POST", "/payments", payment)).status).toBe(409);
  expect((await desk("POST", "/payments", { amount: 995, method: "cash" })).json.status).toBe("confirmed");
  expect((await desk("POST", "/refunds", { amount: 5, method: "cash" })).status).toBe(403);
  expect((await organizer("POST", "/refunds", { amount: 5, method: "cash" })).json.details.paid).toBe(120_995);
  expect((await desk("GET", "/ledger")).status).toBe(403);
  expect((await organizer("GET", "/ledger")).json.items.map(({ amount }) => amount)).toEqual([
    121_000, -120_005, -995, 5,
  ]);
  await expectSound();
});

test("past the rate limit a caller gets 429 until the minute is over, and nobody else does", async () => {
  applySettings({ PLENUM_API_RATE: "5" });
  onTestFinished(() => {
    applySettings({ PLENUM_API_RATE: "" });
    vi.useRealTimers();
  });
  const from = (client, token = "") =>
    call("GET", "/conferences?limit=1", token, undefined, { "x-plenum-client": client });
  const replies = await Promise.all(Array.from({ length: 8 }, () => from("one")));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 429, 429, 429]);
  const { headers, json } = await from("one", "wrong");
  expect([json.status, headers.get("content-type")]).toEqual([429, "application/problem+json"]);
  expect(headers.get("retry-after")).toMatch(/^([1-9]|[1-5]\d|60)$/);
  expect((await from("two")).status).toBe(200);
  expect((await from("one", await tokenOf({ actor: await makeUser() }))).status).toBe(200);

  await db().rateLimit.updateMany({ data: { resetAt: new Date(0) } });
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 61_000 });
  expect((await from("one")).status).toBe(200);
});

test("a program makes a group, reports its payment by reference, and corrects it", async () => {
  const { member, conference, regular, attendee, expectSound } = await feeConference();
  const token = await tokenOf(await member(["organizer"]));
  const send = async (method, path, body = undefined) =>
    (await call(method, `/conferences/${conference.slug}${path}`, token, body)).json;
  const { id, reference } = await send("POST", "/groups", {
    familyName: "Office",
    email: "office@example.org",
    billingAddress: "Campus",
  });
  await send("POST", `/groups/${id}/people`, { people: [{ familyName: "One", categoryId: regular }] });
  const single = await attendee();
  expect(await send("POST", `/groups/${id}/registrations`, { ids: [single.id] })).toMatchObject({ balance: 24200 });
  expect(await send("POST", `/registrations/${id}/payments`, { amount: 1, method: "cash" })).toMatchObject({
    status: 404,
  });
  expect(await send("POST", "/payments", { reference, amount: 242000, transactionId: "T1" })).toMatchObject({
    paid: 242000,
    isRepeated: false,
  });
  const entry = (await send("GET", `/groups/${id}/ledger`)).items.find(({ method }) => method === "link");
  expect(await send("POST", `/ledger/${entry.id}/correction`, { amount: 24200 })).toMatchObject({
    paid: 24200,
    balance: 0,
  });
  expect(await send("POST", `/registrations/${single.id}/pass`, { familyName: "Heir" })).toMatchObject({
    status: "confirmed",
    details: { groupId: id },
  });
  await expectSound();
});

test("sheets and manuscripts are imported whole or not at all, and decisions need their own scope", async () => {
  const { as, member, conference } = await setUp();
  const chief = await member(["organizer", "chair"]);
  const [client, lesser] = [await as(chief), await as(chief, { access: { submissions: "write" } })];
  const stored = () => db().submission.count({ where: { conferenceId: conference.id } });
  const content = btoa("Title,Authors,Status,Shoe size\nFlows,Ana Ruiz,accept,40\nCuts,Bo Li,Meh,");
  const send = (more, by = client) => by("POST", "/imports/submissions", { content, ...more });
  expect((await send({}, await as(await member()))).status).toBe(403);
  expect((await send({ dryRun: true }, lesser)).json.detail).toContain("reviews:write");
  expect(await send()).toMatchObject({ status: 422, json: { errors: [{ field: "row 3, Status" }] } });
  expect((await send({ dryRun: true })).json).toMatchObject({
    ...{ isStored: false, problems: [{ row: 3 }], unread: [expect.stringContaining("Shoe size")] },
    values: [{ readings: [{ meaning: "accepted" }, { text: "Meh", meaning: null }] }],
  });
  expect(await stored()).toBe(0);
  expect((await send({ skipInvalid: true })).json).toMatchObject({ isStored: true, isSound: false });
  const meanings = [{ field: "status", text: "Meh", meaning: "rejected" }];
  expect((await send({ meanings })).json.counts).toEqual({ add: 1, change: 0, skip: 1 });

  const tex = String.raw`\documentclass{article}\title{Hubs}\author{Cy Wu}\begin{document}\maketitle Text.\end{document}`;
  const files = [{ name: "hubs.tex", content: btoa(tex) }];
  const damaged = { files: [...files, { name: "cut.docx", content: btoa("PK") }] };
  expect((await lesser("POST", "/imports/manuscripts", damaged)).json.errors).toMatchObject([{ field: "cut.docx" }]);
  expect((await lesser("POST", "/imports/manuscripts", { files })).json.files).toMatchObject([
    { outcome: "add", number: 3, title: "Hubs", authors: [{ familyName: "Wu" }] },
  ]);
  expect(await stored()).toBe(3);
});
