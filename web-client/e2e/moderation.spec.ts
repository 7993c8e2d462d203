import { expect } from "@playwright/test";
import { expectAccessible } from "./accessibility";
import { AWKWARD_NAME, becomeAdmin, becomeMember, confirm, PASSWORD, signIn } from "./people";
import { button, hand } from "./player";
import { test } from "./server";

test("an admin closes a room, bans, unbans, resets a password and reads the log", async ({
  page,
  friend,
  server,
}) => {
  await becomeMember(friend, AWKWARD_NAME);
  await friend.goto("/admin/people");
  await expect(friend.getByText("This page is for admins")).toBeVisible();
  const seats = ["me", "tsumogiri", "tsumogiri", "tsumogiri"];
  const room = await friend.request.post("/api/rooms", { data: { seats, clock: null } });
  const { id } = (await room.json()) as { id: string };
  await friend.goto(`/rooms/${id}`);
  await expect(hand(friend)).toBeVisible();

  await becomeAdmin(page, server, "Root");
  await page.goto("/admin/rooms");
  await expect(page.getByRole("row", { name: id })).toContainText(AWKWARD_NAME);
  await expectAccessible(page);
  await button(page, "Close room").click();
  await confirm(page, "Close room");
  await expect(page.getByText("No room is open")).toBeVisible();
  await expect(friend.getByRole("heading", { name: /closed/ })).toBeVisible();

  const tab = (name: string) => page.getByRole("navigation", { name: "Admin" }).getByRole("link", { name });
  await tab("People").click();
  await page.getByLabel("Search by name").fill("東");
  await expect(page.locator("tbody tr")).toHaveCount(1);
  await button(page, "Ban").click();
  await confirm(page, "Ban");
  await expect(page.getByRole("row", { name: AWKWARD_NAME })).toContainText("Banned");
  await expectAccessible(page);
  await friend.goto("/sign-in?next=/account");
  await signIn(friend, AWKWARD_NAME, PASSWORD);
  await expect(friend.getByRole("alert")).toHaveText("This account is banned.");

  await button(page, "Unban").click();
  await confirm(page, "Unban");
  await button(page, "Reset password").click();
  await confirm(page, "Reset password");
  await signIn(friend, AWKWARD_NAME, await page.getByLabel("New password").inputValue());
  await expect(button(friend, "Sign out everywhere")).toBeVisible();

  await page.keyboard.press("Escape");
  await tab("Log").click();
  const done = ["Reset the password", "Unbanned", "Banned", "Closed the room", "Made an admin"];
  await expect(page.locator(".log-action")).toHaveText(done);
  await expect(page.getByRole("link", { name: AWKWARD_NAME })).toHaveCount(3);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  await expectAccessible(page);
});
