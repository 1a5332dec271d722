import { strFromU8, unzipSync } from "fflate";
import { TOTP } from "otpauth";
import { awaitMail } from "./support/mail-server";
import { expect, test } from "./support/visitor";

async function turnOnSecondFactor(person, more = {}) {
  await person.follow("Two-step sign-in");
  await person.press("Set up an app");
  const app = new TOTP({ secret: (await person.page.locator("main code").textContent()).replaceAll(" ", "") });
  await person.fill({ Code: app.generate(), ...more });
  await person.press("Turn it on");
  await person.sees("They are not shown again");
  const recovery = await person.page.getByText(/^(\w{4}-){3}\w{4}$/).allTextContents();
  await person.press("I have kept them");
  await person.sees("10 are left");
  return { recovery, nextCode: () => app.generate({ timestamp: Date.now() + 30_000 }) };
}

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
  await laptop.fill({ "New password": "Password1234" });
  await laptop.press("Set the password");
  await laptop.sees("too easy to guess");
  await laptop.fill({ "New password": password });
  await laptop.press("Set the password");
  await laptop.page.waitForURL("**/home");
  await ana.go("/account/security");
  await ana.fill({ "Mail address": "ana@new.example", Password: password });
  await ana.press("Sign in");
  const { recovery } = await turnOnSecondFactor(ana, { "Current password": password });
  await ana.follow("Addresses and sign-in");
  await ana.confirm("Sign out everywhere");
  await ana.page.waitForURL("**/sign-in");

  await ana.fill({ "Mail address": "ana@new.example" });
  await ana.press("Reset my password");
  await ana.go((await awaitMail("ana@new.example", /Choose a new password/, 1)).link);
  await ana.fill({ "New password": password, Code: recovery[0] });
  await ana.press("Set the password");
  await ana.page.waitForURL("**/home");

  await laptop.go("/account/data");
  await laptop.fill({ "Mail address": "ana@new.example", Password: password });
  await laptop.press("Sign in");
  await laptop.fill({ Code: recovery[0] });
  expect((await laptop.page.request.get("/account/data/download")).status()).toBe(401);
  await laptop.press("Sign in");
  await laptop.sees("This code is not right");
  await laptop.expectAccessible();
  await laptop.fill({ Code: recovery[1] });
  await laptop.press("Sign in");
  await laptop.press("Delete my account");
  const download = unzipSync(await (await laptop.page.request.get("/account/data/download")).body());
  expect(JSON.parse(strFromU8(download["data.json"])).account.orcid).toBe("0000-0002-1825-0097");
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
  const arriveAs = async (who, provider = "Campus") => {
    const person = await visitor();
    await person.go("/sign-in");
    await person.press(`Sign in with ${provider}`);
    await answerProvider(person, who);
    return person;
  };
  await (await arriveAs("uma@campus.example")).sees("Uma Campos");
  await (await arriveAs("member@campus.example", "Entra")).sees("Uma Campos");
  await (await arriveAs("guest@campus.example", "Entra")).page.waitForURL(/unknown=entra/);

  const owner = await account("ivo@other.example", "Ivo Outside");
  await (await arriveAs(owner.email)).sees("is not connected to one here yet");
  await owner.go("/account/security");
  await owner.press("Connect Campus");
  await answerProvider(owner, "ivo-at-campus");
  await owner.sees("Disconnect Campus");

  const { nextCode, recovery } = await turnOnSecondFactor(owner);
  const phone = await arriveAs("ivo-at-campus");
  await phone.page.waitForURL("**/sign-in/code?*");
  await phone.page.locator("html[data-hydrated]").waitFor();
  await phone.fill({ Code: nextCode() });
  await phone.press("Sign in");
  await phone.sees("Ivo Outside");

  await owner.follow("Addresses and sign-in");
  await owner.confirm("Disconnect Campus");
  await owner.sees("Removed.");
  await phone.go("/account/second-factor");
  await (await arriveAs("ivo-at-campus")).sees("is not connected to one here yet");

  await phone.fill({ "Mail address": owner.email });
  await phone.press("Mail me a sign-in link");
  await phone.go((await awaitMail(owner.email, /sign-in link/, 1)).link);
  await phone.press("Continue");
  await phone.fill({ Code: recovery[0] });
  await phone.press("Sign in");
  await phone.sees("9 are left");
  await phone.press("Turn it off");
  await phone.fill({ Code: recovery[1] }, phone.page.getByRole("dialog"));
  await phone.press("Confirm");
  await phone.sees("Set up an app");
});
