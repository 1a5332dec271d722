import { addToTeam, createConference } from "./steps/conference";
import { assignReviewer } from "./steps/reviews";
import { openCall, submitAbstract } from "./steps/submissions";
import { awaitMail } from "./support/mail-server";
import { expect, test } from "./support/visitor";

test("a sole chair who is an author cannot get at her own reviews", async ({ account }) => {
  const slug = "own-paper";
  const [site, manage] = [`/c/${slug}`, `/c/${slug}/manage`];
  const olga = await account("olga@own.example", "Olga Ortiz", { admin: true });
  const dara = await account("dara@deputy.example", "Dara Doyle");
  const rey = await account("rey@referee.example", "Rui Reyes");
  await createConference(olga, slug, "Small Workshop");
  await openCall(olga, slug);
  await addToTeam(olga, slug, dara, "Doyle", "Reviewer");
  await addToTeam(olga, slug, rey, "Reyes", "Reviewer");
  await submitAbstract(olga, slug, { title: "On ferries", body: "They float." });

  await test.step("she names a deputy, who assigns", async () => {
    await olga.go(manage);
    await olga.follow(/Name a deputy/);
    await olga.press("Name a deputy for submission 1");
    const choice = olga.page.getByRole("dialog").getByRole("combobox");
    await choice.selectOption(await choice.locator("option", { hasText: "Doyle" }).getAttribute("value"));
    await olga.press("Save");
    await olga.sees(/Deputy: .*Doyle/);
    await awaitMail(dara.email, /Please chair/);
    await assignReviewer(dara, slug, 1, "Reyes");
  });

  await test.step("a reviewer is warned of his own name", async () => {
    await rey.go(`${site}/review/1`);
    await rey.fill({ "Comments for the authors": "Please cite Reyes (2019)." });
    await rey.sees("may give you away");
    await rey.fill({ "Comments for the authors": "Please cite more." });
    await expect(rey.page.getByText("may give you away")).toHaveCount(0);
  });

  await test.step("his address changes only if he agrees", async () => {
    await olga.go(`${manage}/people`);
    await olga.follow(/Reyes/);
    await olga.page.getByLabel(/^Mail address/).fill("olga-again@own.example");
    await olga.press("Save");
    await olga.sees("The address has not changed yet");
    await rey.go((await awaitMail(rey.email, /confirm a change/)).link);
    await rey.expectAccessible();
    await rey.press("Refuse");
    await rey.sees("Nothing has changed.");
    await olga.page.reload();
    await expect(olga.page.getByLabel(/^Mail address/)).toHaveValue(rey.email);
  });
});
