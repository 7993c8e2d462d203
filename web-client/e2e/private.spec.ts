import { expect } from "@playwright/test";
import { becomeAdmin, confirm, PASSWORD } from "./people";
import { button } from "./player";
import { test } from "./server";

test("a private server lets in whom an admin invites, and a host sends them from a table", async ({
  page,
  friend,
  server,
}) => {
  await server.kill();
  await server.start("--private", "--site-name", "Tonpu Club");
  await friend.goto("/leaderboard");
  await expect(friend.getByText("This site is for its members.")).toBeVisible();
  await expect(friend).toHaveTitle("Tonpu Club");
  await friend.goto("/sign-up");
  await expect(friend.getByText("by invitation")).toBeVisible();

  await becomeAdmin(page, server, "Aki");
  await page.goto("/admin/invitations");
  await button(page, "Make a link").click();
  await friend.goto(await page.getByLabel("For 1 more").inputValue());
  await friend.getByLabel("Name").fill("Ben");
  await friend.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await button(friend, "Create account").click();
  await expect(button(friend, "Play with friends")).toBeVisible();

  await page.goto("/");
  await button(page, "Play with friends").click();
  await friend.goto(await page.getByLabel("Invite link").inputValue());
  await button(friend, "Take a seat as Ben").click();
  await button(page, "Remove Ben").click();
  await expect(friend.getByText("You no longer have a seat")).toBeVisible();
  await expect(page.getByText("Open seat", { exact: true })).toHaveCount(3);
  await button(page, "Close the table").click();
  await confirm(page, "Close the table");
  await expect(button(page, "Play with friends")).toBeVisible();
});
