import { withServer } from "./support/own-server";
import { expect, test } from "./support/visitor";

test("the printed link makes the first administrator, once", ({ visitor }) =>
  withServer([], async ({ url, output }) => {
    const link = /http\S+setup\S+/.exec(output.stdout)[0];
    const admin = await visitor("", { baseURL: url });
    await admin.go(link);
    await admin.fill({ "Family name": "First", "Mail address": "first@example.org", Password: "short" });
    await admin.press("Create the account");
    await admin.sees("Use at least 12 characters.");
    await expect(admin.field("Family name")).toHaveValue("First");
    await admin.expectAccessible();
    await admin.fill({ Password: "long enough this time" });
    await admin.press("Create the account");
    await admin.sees("New conference");
    await admin.go(link);
    await admin.sees("has been used");

    expect((await admin.page.request.get("/favicon.ico")).status()).toBe(200);

    await admin.go("/account/security");
    await admin.sees("This installation is not sending mail.");
    await admin.fill({ "Another address": "second@example.org" });
    await admin.press("Send a confirmation link");
    await admin.sees("on its way to that address");
    await expect(async () => {
      await admin.go("/admin/mail");
      expect(await admin.page.locator("main").textContent()).toMatch(/confirm\?token=[\w-]{40}/);
    }).toPass();
    await expect(admin.page.getByRole("link", { name: "Open in my mail program" })).toHaveAttribute(
      "href",
      /^mailto:second@example\.org\?subject=Confirm%20.*&body=.*%0D%0A.*token%3D[\w-]{40}/,
    );
    await admin.confirm("Discard");
    await admin.sees("There is no unsent mail.");
  }));
