import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "./accessibility";
import { button, hand, makeMove, prepareQuickTable, tilesIn } from "./player";
import { test } from "./server";

const NAME = `=<img src=x>"'東`;

const list = (page: Page, name: string) => page.getByRole("region", { name });

async function say(page: Page, phrase: string): Promise<void> {
  await button(page, "Say something").click();
  await button(page, phrase).click();
}

test("a second visitor sees a table open, joins it, and the two talk", async ({ page, friend }) => {
  await friend.goto("/");
  await expect(list(friend, "Open tables")).toContainText("Nobody is waiting");
  await prepareQuickTable(page, NAME, ["tsumogiri", "tsumogiri", "open"]);
  await button(page, "Open a table").click();

  const row = list(friend, "Open tables").getByRole("listitem");
  await expect(row).toContainText(`${NAME}TsumogiriAI×21 open seat`);
  await expect(friend.getByText("2 online")).toBeVisible();
  await expectAccessible(friend);
  await row.getByRole("link", { name: "Join" }).click();
  await friend.getByLabel("Your name").fill("Friend");
  await button(friend, "Take a seat").click();

  await button(friend, "Settings").click();
  await friend.getByRole("radio", { name: "日本語" }).check();
  await friend.keyboard.press("Escape");
  await say(page, "Good luck!");
  await expect(friend.locator(".speech")).toHaveText(`${NAME}: よろしくお願いします`);

  await button(friend, "ひとこと").click();
  await friend.getByRole("switch", { name: "定型文チャット" }).uncheck();
  await expectAccessible(friend);
  await say(page, "Thanks!");
  await expect(page.locator(".speech")).toContainText("Thanks!");
  await expect(friend.locator(".speech")).toHaveCount(0);

  await expect(async () => {
    await say(page, "Sorry!");
    await expect(page.getByText("Wait a little before you say more.")).toBeVisible({ timeout: 200 });
  }).toPass({ intervals: [0] });
});

test("a visitor with no name watches a game from the lobby, and sees no hand", async ({ page, friend }) => {
  await friend.goto("/");
  await prepareQuickTable(page, NAME, ["tsumogiri", "tsumogiri", "tsumogiri"]);
  await page.getByRole("switch", { name: "Show the table in the lobby" }).check();
  await button(page, "Play").click();
  await list(friend, "Games to watch").getByRole("link", { name: "Watch" }).click();
  await expect(friend.locator(".nameplate.near")).toContainText(NAME);
  await expect(friend.locator(".nameplate .badge")).toHaveText(["AI", "AI", "AI"]);
  await expect(page.getByRole("img", { name: "1 watching" })).toBeVisible();

  for (let moves = 0; moves < 3; moves++) await makeMove(page);
  const rivers = (person: Page) => tilesIn(person.locator(".river"));
  await expect(async () => expect(await rivers(friend)).toEqual(await rivers(page))).toPass();
  expect((await rivers(friend)).length).toBeGreaterThan(0);
  await expect(friend.locator(".concealed.standing")).toHaveCount(4);
  await expect(friend.locator(".concealed [data-tile]")).toHaveCount(0);
  await expectAccessible(friend);

  await button(friend, "Turn the table").click();
  await expect(friend.locator(".nameplate.left")).toContainText(NAME);
});

test("a quick match can be called off, and is filled with AI", async ({ page }) => {
  await page.goto("/");
  await page.getByLabel("Your name").fill("Guest");
  const queue = list(page, "Quick match").getByRole("button", { name: "Hanchan" });
  await page.route("**/quick-match", () => {}, { times: 1 });
  await Promise.all([page.waitForRequest("**/quick-match"), queue.click()]);
  await expectAccessible(page);
  await Promise.all([page.waitForEvent("requestfailed"), button(page, "Cancel").click()]);

  await queue.click();
  await expect(hand(page)).toBeVisible();
  await expect(page.locator(".nameplate .badge")).toHaveText(["AI", "AI", "AI"]);

  await page.getByRole("link", { name: "Home" }).click();
  await expect(list(page, "Your unfinished games")).toContainText("Rated Hanchan");
});
