import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { withConnection } from "@/lib/platform/db/connection";
import { migrate, shippedMigrations } from "@/lib/platform/db/migrate";
import { createDatabase } from "../../support/database";

test("the migrations give exactly the schema", async () => {
  const diff = ["prisma", "migrate", "diff", "--from-config-datasource", "--to-schema", "prisma/schema", "--script"];
  const env = { ...process.env, DATABASE_URL: await createDatabase(), CHECKPOINT_DISABLE: "1" };
  expect(execFileSync("npx", diff, { env, encoding: "utf8", stdio: "pipe" })).toContain("empty migration");
});

test("two processes that start at once migrate once", async () => {
  const url = await createDatabase("template0");
  const applied = await Promise.all([migrate(url), migrate(url)]);
  expect(applied.filter((names) => names.length > 0)).toHaveLength(1);
});

test("a database from a later release is left alone", async () => {
  const url = await createDatabase();
  await withConnection(url, (client) =>
    client.query(
      "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '2999_future', now())",
    ),
  );
  await expect(migrate(url)).rejects.toThrow(/newer Plenum/);
});

test("files that nothing points at are removed on upgrading, and no other", async () => {
  const url = await createDatabase("template0");
  const migrations = shippedMigrations();
  const at = migrations.findIndex(({ name }) => name.endsWith("_withheld_feedback"));
  await migrate(url, migrations[at - 1].name);
  const query = async (sql) => (await withConnection(url, (client) => client.query(sql))).rows;
  await query(`INSERT INTO "Conference" (id, slug, name, "timeZone", "startDate", "endDate")
      VALUES ('c', 'old', 'Old', 'UTC', '2020-01-01', '2020-01-02');
    INSERT INTO "StoredFile" (id, "conferenceId", name, "mediaType", size, sha256, content)
      SELECT id, 'c', id, 'image/png', 0, '', '' FROM unnest(ARRAY['logo', 'left behind']) id;
    UPDATE "Conference" SET "logoId" = 'logo'`);
  const pointers = await query(`SELECT conrelid::regclass::text AS "table", attname FROM pg_constraint
    JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1] WHERE confrelid = '"StoredFile"'::regclass`);

  for (const { table, attname } of pointers)
    expect(migrations[at].sql).toMatch(new RegExp(`"${attname}".* FROM ${table}`));
  await migrate(url);
  expect(await query(`SELECT id FROM "StoredFile"`)).toEqual([{ id: "logo" }]);
});

test("upgrading unlists external reviewers, and keeps former authors in conflict", async () => {
  const url = await createDatabase("template0");
  const names = shippedMigrations().map(({ name }) => name);
  await migrate(url, names[names.findIndex((name) => name.endsWith("_confidentiality")) - 1]);
  const query = async (sql) => (await withConnection(url, (client) => client.query(sql))).rows;
  await query(`INSERT INTO "Conference" (id, slug, name, "timeZone", "startDate", "endDate")
      VALUES ('c', 'old', 'Old', 'UTC', '2020-01-01', '2020-01-02');
    INSERT INTO "Person" (id, ref, "conferenceId", "givenName", "familyName")
      SELECT id, id, 'c', '', id FROM unnest(ARRAY['author', 'former', 'outsider', 'member']) id;
    INSERT INTO "ContributionKind" (id, ref, "conferenceId", name, format, minutes, position) VALUES ('k', 'k', 'c', 'Talk', 'talk', 20, 0);
    INSERT INTO "Submission" (id, ref, "conferenceId", number, "kindId", title, body, state, "submittedAt")
      VALUES ('s', 's', 'c', 1, 'k', 'T', 'B', 'submitted', now());
    INSERT INTO "Authorship" ("submissionId", "personId", position) VALUES ('s', 'author', 0);
    INSERT INTO "SubmissionVersion" ("submissionId", number, stage, "savedBy", content)
      VALUES ('s', 1, 'submitted', '', '{"authors": [{"key": "author"}, {"key": "former"}]}');
    INSERT INTO "RoleGrant" (id, "personId", role) VALUES ('g', 'member', 'desk');
    INSERT INTO "ReviewThread" ("submissionId") VALUES ('s');
    INSERT INTO "Review" (id, "submissionId", "reviewerId", "isExternal") VALUES ('1', 's', 'outsider', true), ('2', 's', 'member', true)`);
  await migrate(url);
  expect(await query(`SELECT id FROM "Person" WHERE "isUnlisted"`)).toEqual([{ id: "outsider" }]);
  expect(await query(`SELECT "personId" FROM "Conflict" WHERE "wasAuthor"`)).toEqual([{ personId: "former" }]);
});

test("only an installation that was in use keeps sending mail without TLS", async () => {
  const names = shippedMigrations().map(({ name }) => name);
  for (const isUsed of [true, false]) {
    const url = await createDatabase("template0");
    const query = async (sql) => (await withConnection(url, (client) => client.query(sql))).rows;
    await migrate(url, names[names.findIndex((name) => name.endsWith("_operations")) - 1]);
    if (isUsed) await query(`INSERT INTO "User" (id) VALUES ('u')`);
    await migrate(url);
    expect(await query(`SELECT FROM "MailServer" WHERE "allowsPlainText"`)).toHaveLength(isUsed ? 1 : 0);
  }
});
