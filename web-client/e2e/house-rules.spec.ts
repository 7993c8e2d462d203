import { expect } from "@playwright/test";
import { expectAccessible } from "./accessibility";
import { button, prepareQuickTable } from "./player";
import { test } from "./server";

test("a host changes two rules, and a friend sees them before and during play", async ({ page, friend }) => {
  await prepareQuickTable(page, "Host", ["tsumogiri", "tsumogiri", "open"]);
  await page.getByRole("radio", { name: "EMA" }).check();
  await page.locator("summary", { hasText: "House rules None" }).click();
  await page.getByText("Points and results").click();
  await page.getByLabel("Starting points").fill("27049");
  await page.getByText("What hands are worth").click();
  await expect(page.getByLabel("Starting points")).toHaveValue("27000");
  await page.getByRole("switch", { name: "Open all simples" }).click();
  await expectAccessible(page);
  await button(page, "Play with friends").click();

  await friend.goto(await page.getByLabel("Invite link").inputValue());
  const changes = friend.getByRole("group", { name: "Changes to EMA rules" }).locator("summary");
  await expect(changes).toHaveText(["Starting points 27,000", "Open all simples No"]);
  await friend.getByLabel("Your name").fill("Friend");
  await button(friend, "Take a seat").click();
  await button(friend, "House rules").click();
  await expect(changes).toHaveCount(2);
  await expect(page.getByText("27,000").first()).toBeVisible();
});
