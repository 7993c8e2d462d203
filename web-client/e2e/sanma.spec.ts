import { expect } from "@playwright/test";
import { expectAccessible } from "./accessibility";
import { button, makeMove, nextControl, playable, tilesIn } from "./player";
import { test } from "./server";

test("a whole game of three, with a north set aside and a reload", async ({ page }) => {
  test.setTimeout(300_000);
  await page.goto("/");
  await page.getByLabel("Your name").fill("Guest");
  await page.getByRole("radio", { name: "Three-player" }).check();
  await page.getByText("Table options").click();
  await expect(page.getByRole("radio", { name: "M.League" })).toHaveCount(0);
  for (const option of ["East only", "Off", "Instant"])
    await page.getByRole("radio", { name: option }).check();
  for (const index of [1, 2]) await page.getByLabel(`Opponent ${index}`).selectOption("tsumogiri");
  await button(page, "Play").click();
  await expect(page.locator(".score")).toHaveCount(3);

  // Nobody wins, so three hands are drawn to their end. If no north comes in those, there is a rematch.
  const kita = page.locator(".call.kita");
  for (;;) {
    const control = await nextControl(page);
    if (await kita.isVisible()) break;
    const table = page.url();
    await (control ?? button(page, "Rematch")).click({ force: true });
    if (!control) await expect(page.getByRole("heading", { name: "East 1" })).toBeVisible();
    if (!control) expect(page.url()).not.toBe(table);
  }
  await kita.click();
  const norths = page.locator(".own-hand").getByRole("img", { name: "Norths set aside: 1" });
  await expect(norths).toBeVisible();
  await expect(playable(page).first()).toBeVisible();
  await expectAccessible(page);

  const tiles = () => tilesIn(page.locator(".board, .own-hand, .indicators"));
  const before = await tiles();
  await page.reload();
  await expect(norths).toBeVisible();
  await expect.poll(tiles).toEqual(before);
  while (await makeMove(page));

  await expect(page.getByRole("dialog", { name: "Final standings" }).getByRole("listitem")).toHaveCount(3);
  await page.getByRole("link", { name: "Replay and review" }).click();
  await expect(page.getByText("Same as Yomi")).toBeVisible();
  // Puzzles are only for four.
  await expect(page.getByRole("link", { name: /as puzzles/ })).toHaveCount(0);
  await page.goto(`${new URL(page.url()).pathname}?panel=game`);
  await expect(page.getByText(/walls? comes? from this seed/)).toBeVisible();
});
