import { expect, type Page } from "@playwright/test";
import type { RoomInfo } from "../src/protocol";
import { expectAccessible } from "./accessibility";
import { becomeGuest } from "./people";
import { button } from "./player";
import { test } from "./server";

const heading = (page: Page, name: string | RegExp) => page.getByRole("heading", { name });
const stone = (page: Page, name: string) => page.locator(`.stone[data-point="${name}"]`);

/** Where a point such as `h8` is on the screen. */
async function spot(page: Page, name: string): Promise<[number, number]> {
  const [x, y] = [name.charCodeAt(0) - "a".charCodeAt(0), 15 - Number(name.slice(1))];
  const place = ([x = 0, y = 0]: number[]): [number, number] => {
    const matrix = document.querySelector<SVGSVGElement>(".goban")?.getScreenCTM() ?? undefined;
    const point = new DOMPoint(x, y).matrixTransform(matrix);
    return [point.x, point.y];
  };
  return page.evaluate(place, [x, y]);
}

async function openRoom(page: Page, opponent: string): Promise<string> {
  await becomeGuest(page, "Aki");
  const data = { game: "gomoku", pace: "instant", clock: null, seats: ["me", opponent] };
  const { id } = (await (await page.request.post("/api/rooms", { data })).json()) as RoomInfo;
  await page.goto(`/rooms/${id}`);
  return id;
}

test("a whole game from the home page, and its replay with what the AI expected", async ({ page }) => {
  await page.goto("/");
  await page.getByLabel("Your name").fill("Aki");
  await page.getByRole("radio", { name: "Gomoku" }).check();
  await page.getByText("Table options").click();
  for (const option of ["Off", "Instant"]) await page.getByRole("radio", { name: option }).check();
  await page.getByLabel("Opponent").selectOption("gomoku-opponent");
  await button(page, "Play").click();

  await expect(heading(page, "Your turn")).toBeVisible();
  await expectAccessible(page);
  // Stones this far apart never make a row.
  for (const name of [
    "b2",
    "b5",
    "b8",
    "b11",
    "b14",
    "n2",
    "n5",
    "n8",
    "n11",
    "n14",
    "e2",
    "k2",
    "e14",
    "k14",
  ]) {
    await expect(heading(page, /Your turn|You lose/)).toBeVisible();
    if (await heading(page, "You lose").isVisible()) break;
    if (await stone(page, name).count()) continue;
    const before = await page.locator(".stone").count();
    await page.mouse.click(...(await spot(page, name)));
    await expect(page.locator(".stone")).toHaveCount(before + 2);
  }
  await expect(heading(page, "You lose")).toBeVisible();
  await expect(page.locator(".winning")).toHaveCount(5);
  await expectAccessible(page);

  await page.getByRole("link", { name: "Replay and review" }).click();
  for (let step = 0; step < 3; step++) await button(page, "Step forward").click();
  await expect(page.locator(".stone")).toHaveCount(3);
  await expect(page.locator(".heat rect").first()).toBeVisible();
  await expect(page.locator(".likeliest .played")).toHaveCount(1);
  await expectAccessible(page);
  await page.keyboard.press("End");
  await expect(page.locator(".playback-caption")).toContainText("Five in a row");
});

test("friends play by keyboard, come back after a reload, and resign out of turn", async ({
  page,
  friend,
}) => {
  const id = await openRoom(page, "open");
  await becomeGuest(friend, "Bo");
  await friend.goto(`/rooms/${id}`);
  await button(friend, "Take a seat as Bo").click();

  await expect(heading(page, "Your turn")).toBeVisible();
  await expect(page.getByRole("application", { name: "Board" })).toBeFocused();
  for (const key of ["ArrowUp", "ArrowUp", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expect(stone(friend, "i9")).toBeVisible();
  await page.reload();
  await expect(stone(page, "i9")).toBeVisible();

  await button(page, "Resign").click();
  await page.getByRole("dialog").getByRole("button", { name: "Resign" }).click();
  await friend.mouse.click(...(await spot(friend, "h8")));
  await expect(heading(friend, "You win")).toBeVisible();
  await expect(page.getByText("By resignation")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 780 } });

  test("a tap only aims, and a second one places the stone", async ({ page }) => {
    await openRoom(page, "gomoku-easy");
    await expect(heading(page, "Your turn")).toBeVisible();
    for (const name of ["g8", "h8"]) {
      await page.touchscreen.tap(...(await spot(page, name)));
      await expect(button(page, `Place at ${name}`)).toBeInViewport();
    }
    await expect(page.locator(".stone")).toHaveCount(0);
    await page.touchscreen.tap(...(await spot(page, "h8")));
    await expect(stone(page, "h8")).toHaveClass(/black/);
    await page.touchscreen.tap(...(await spot(page, "a1")));
    await button(page, "Place at a1").tap();
    await expect(stone(page, "a1")).toHaveClass(/black/);
  });
});
