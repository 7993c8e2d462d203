import { expect, type Page } from "@playwright/test";
import { button, hand, prepareQuickTable, tilesIn } from "./player";
import { test } from "./server";

const MARKUP = `<img src=x>"&amp;東`;

const river = (page: Page, name: string) =>
  tilesIn(page.getByRole("region", { name, exact: true }).locator(".river"));

test("two people play at one table, and a name holding markup stays text", async ({ page, friend }) => {
  // As on a plain-http origin.
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await prepareQuickTable(page, MARKUP, ["tsumogiri", "open", "open"]);
  await button(page, "Play with friends").click();
  const link = await page.getByLabel("Invite link").inputValue();
  await button(page, "Copy").click();
  await expect(button(page, "Copied")).toBeVisible();

  await friend.goto(link);
  await expect(friend.getByText(MARKUP)).toBeVisible();
  await friend.getByLabel("Your name").fill("Friend");
  await button(friend, "Take a seat").click();
  await expect(page.getByText("Friend", { exact: true })).toBeVisible();
  await expect(friend.getByText("Waiting for players")).toBeVisible();
  await expect(button(friend, /^Start/)).toBeHidden();
  await button(page, /^Start/).click();

  for (const person of [page, friend]) {
    await expect(person.locator(".nameplate").getByText(MARKUP)).toBeVisible();
    await expect(person.locator('img[src="x"]')).toHaveCount(0);
    await expect(person.locator(".concealed [data-tile]")).toHaveCount(0);
    await button(person, "No calls").click();
  }
  expect(await tilesIn(hand(page))).not.toEqual(await tilesIn(hand(friend)));

  // Whoever is on turn discards, until each has two tiles down and both see the same rivers.
  await expect(async () => {
    const [mine, theirs] = [await river(page, MARKUP), await river(page, "Friend")];
    if (mine.length >= 2 && theirs.length >= 2) return;
    for (const person of [page, friend]) {
      const control = person.locator('.call.pass, .own-tile[aria-disabled="false"]').last();
      if (await control.count()) await control.click();
    }
    throw new Error("too few discards so far");
  }).toPass({ intervals: [20] });
  for (const name of [MARKUP, "Friend"]) {
    await expect(async () => expect(await river(friend, name)).toEqual(await river(page, name))).toPass();
  }

  await friend.close();
  await expect(page.locator(".nameplate", { hasText: "Friend" })).toContainText("AI playing");
});

test("a visitor is told when a table is full, or does not exist", async ({ page, friend }) => {
  await prepareQuickTable(page, "Host", []);
  await button(page, "Play").click();
  await expect(hand(page)).toBeVisible();
  await friend.goto(page.url());
  await expect(friend.getByText("This table is full")).toBeVisible();
  await page.goto("/rooms/nowhere");
  await expect(page.getByText("There is no such table")).toBeVisible();
});
