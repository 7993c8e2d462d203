import { expect, type Page } from "@playwright/test";
import type { RoomInfo } from "../src/protocol";
import { expectAccessible } from "./accessibility";
import { becomeGuest } from "./people";
import { button, handTile, playable, playUntilOwnTurn, tilesIn } from "./player";
import { test } from "./server";

async function sitDown(page: Page, settings: object): Promise<string> {
  const seats = ["me", "tsumogiri", "tsumogiri", "tsumogiri"];
  const data = { length: "east", pace: "instant", clock: null, rules: "m-league", seats, ...settings };
  const { id } = (await (await page.request.post("/api/rooms", { data })).json()) as RoomInfo;
  await page.goto(`/rooms/${id}`);
  await expect(page.getByRole("heading", { name: "East 1" })).toBeVisible();
  return id;
}

test("a practice table advises on each choice, until the player would rather think alone", async ({
  page,
}) => {
  await becomeGuest(page, "Aki");
  const id = await sitDown(page, { practice: true });
  const tip = page.locator("div.advice-tip");
  const panel = page.getByRole("complementary", { name: "Advice" });
  await expect(tip).toContainText("Yomi");
  await expect(panel.getByText(/^Tenpai /)).toHaveCount(3);
  await expect(panel).not.toContainText("Really");
  await expectAccessible(page);

  // The first advice may be for a kan, so the tile is the first that it would discard.
  const [tile = ""] = await tilesIn(panel.locator(".candidates .move-label:not(:has(b))"));
  await handTile(page, tile).last().click();
  await expect(page.locator(`.side.near .river [data-tile="${tile}"]`)).toBeVisible();
  await playUntilOwnTurn(page);
  await page.reload();
  await expect(tip).toContainText("Yomi");

  await page.setViewportSize({ width: 390, height: 780 });
  await button(page, "Why?").click();
  await expect(page.getByRole("dialog").getByRole("region", { name: "What Yomi reads" })).toBeVisible();
  await button(page, "Close").click();
  await page.keyboard.press("h");
  await expect(page.locator(".preference-mark, div.advice-tip")).toHaveCount(0);
  await button(page, "Ask Yomi").click();
  await expect(tip).toContainText("Yomi");

  await page.goto(`/games/${id}`);
  await expect(page.getByRole("heading", { name: "This game has not been played to its end" })).toBeVisible();
});

test("a rated table neither offers advice nor asks for it", async ({ page }) => {
  const sent: string[] = [];
  page.on("websocket", (socket) => socket.on("framesent", ({ payload }) => sent.push(payload.toString())));
  await becomeGuest(page, "Aki");
  await sitDown(page, { rated: true, clock: { turn_ms: 120_000, bank_ms: 0 } });
  await playUntilOwnTurn(page);
  await page.keyboard.press("h");
  await expect(page.locator(".advice-tip, .advice-panel")).toHaveCount(0);
  await playable(page).last().click();
  await expect.poll(() => sent.join()).toContain("dahai");
  expect(sent.join()).not.toContain("advise");
});
