import { awaitMail } from "./support/mail-server";
import { expect, test } from "./support/visitor";

test("a researcher looks after their account, from profile to deletion", async ({ account, visitor }) => {
  const ana = await account("ana@old.example", "Ana Ruiz");
  const password = "correct horse battery";

  await ana.go("/account");
  await ana.fill({ "ORCID iD": "0000-0002-1825-0098" });
  await ana.press("Save");
  await ana.sees("not a valid ORCID iD");
  await ana.fill({ "ORCID iD": "https://orcid.org/0000-0002-1825-0097" });
  await ana.press("Save");
  await ana.sees("Saved.");

  await ana.follow("Addresses and sign-in");
  await ana.fill({ "Another address": "ana@new.example" });
  await ana.press("Send a confirmation link");
  await ana.go((await awaitMail("ana@new.example", /Confirm your address/)).link);
  await ana.press("Confirm");
  await ana.press("Make it the main one");
  await ana.confirm("Remove ana@old.example");
  await ana.sees("Removed.");
  await ana.expectAccessible();

  const laptop = await visitor();
  await laptop.go("/sign-in");
  await laptop.fill({ "Mail address": "ana@new.example" });
  await laptop.press("Reset my password");
  await laptop.go((await awaitMail("ana@new.example", /Choose a new password/)).link);
  await laptop.fill({ "New password": password });
  await laptop.press("Set the password");
  await laptop.page.waitForURL("**/home");
  await ana.go("/account/security");
  await ana.fill({ "Mail address": "ana@new.example", Password: password });
  await ana.press("Sign in");
  await ana.confirm("Sign out everywhere");
  await ana.page.waitForURL("**/sign-in");

  await laptop.go("/account/data");
  await laptop.fill({ "Mail address": "ana@new.example", Password: password });
  await laptop.press("Sign in");
  await laptop.press("Delete my account");
  expect((await (await laptop.page.request.get("/account/data/download")).json()).account.orcid).toBe(
    "0000-0002-1825-0097",
  );
  await laptop.fill({ "Mail address": "ana@new.example" });
  await laptop.press("Delete it for good");
  await laptop.sees("Your account is deleted.");
  expect((await laptop.page.request.get("/account/data/download")).status()).toBe(401);
});

test("a provider signs in its own domain at once, and anyone else once connected", async ({ account, visitor }) => {
  const answerProvider = async (person, who) => {
    await person.fill({ Who: who });
    await person.page.keyboard.press("Enter");
  };
  const arriveAs = async (who) => {
    const person = await visitor();
    await person.go("/sign-in");
    await person.press("Sign in with Campus");
    await answerProvider(person, who);
    return person;
  };
  await (await arriveAs("uma@campus.example")).sees("Uma Campos");

  const owner = await account("ivo@other.example", "Ivo Outside");
  await (await arriveAs(owner.email)).sees("is not connected to one here yet");
  await owner.go("/account/security");
  await owner.press("Connect Campus");
  await answerProvider(owner, "ivo-at-campus");
  await owner.sees("Disconnect Campus");
  await (await arriveAs("ivo-at-campus")).sees("Ivo Outside");
});
