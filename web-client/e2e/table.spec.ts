import { expect, type Locator } from "@playwright/test";
import type { Move } from "../src/protocol";
import { discard, draw, win } from "../src/riichi/samples";
import { button, handTile, playable, tilesIn } from "./player";
import { Script, waitingOn } from "./script";
import { test } from "./server";

const TILES = "1m 2m 3m 4p 5p 5pr 6p 7p 2s 3s 4s E E";
const fromHand = (tiles: string) => [...new Set(tiles.split(" "))].map((tile) => discard(0, tile));
const turnWith = (drawn: string) => [...fromHand(TILES), discard(0, drawn, true)];
const chi = (...consumed: string[]): Move => ({ type: "chi", actor: 0, target: 3, pai: "6p", consumed });
const PASS: Move = { type: "none" };
const REACH: Move = { type: "reach", actor: 0 };
const RON: Move = { type: "hora", actor: 0, target: 3, pai: "6p" };
const LEFT_DISCARDS = [draw(3), discard(3, "6p")];

const filterOf = (tile: Locator) => tile.locator(".tile").evaluate((face) => getComputedStyle(face).filter);

test("after declaring riichi the player still picks the tile", async ({ page }) => {
  const script = await Script.open(page, TILES, draw(0, "8p"));
  script.hint({
    discards: ["5p", "5pr", "8p"].map((pai) => ({ pai, tenpai: waitingOn(["3p", "6p", "9p"]) })),
  });
  script.prompt(...turnWith("8p"), REACH);

  await button(page, "Riichi").click();
  await button(page, "Cancel").click();
  await expect(playable(page)).toHaveCount(14);
  await button(page, "Riichi").click();
  await expect.poll(() => tilesIn(playable(page))).toEqual(["5pr", "5p", "8p"]);
  await handTile(page, "5p").hover();
  await expect.poll(() => tilesIn(page.getByRole("group", { name: "Waits" }))).toEqual(["3p", "6p", "9p"]);
  await handTile(page, "5p").click();
  await script.expectAnswer(REACH);
  script.send({ type: "reach", actor: 0 });
  script.prompt(...fromHand("5pr 5p"), discard(0, "8p", true));
  await script.expectAnswer(discard(0, "5p"));

  script.send(discard(0, "5p"), { type: "reach_accepted", actor: 0 }, draw(0, "C"));
  await expect(page.locator(".near .river .sideways")).toHaveAttribute("data-tile", "5p");
  script.prompt(discard(0, "C", true));
  await script.expectAnswer(discard(0, "C", true));
});

test("a reload between the two steps of riichi leaves the tile to the player", async ({ page }) => {
  await page.clock.install();
  const script = await Script.open(page, TILES, draw(0, "8p"), { type: "reach", actor: 0 });
  await button(page, "Auto-discard").click();
  script.prompt(discard(0, "5pr"), discard(0, "8p", true));
  await expect(page.getByText("Riichi: pick a tile")).toBeVisible();
  await page.clock.runFor(2_000);
  await handTile(page, "5pr").click();
  await script.expectAnswer(discard(0, "5pr"));
});

test("a call with several ways has a chooser, and tiles barred after it look so", async ({ page }) => {
  const script = await Script.open(page, TILES, ...LEFT_DISCARDS);
  script.prompt(chi("4p", "5p"), chi("4p", "5pr"), chi("5p", "7p"), PASS);
  await button(page, "Chi").click();
  await button(page, "4 circles red 5 circles").click();
  await script.expectAnswer(chi("4p", "5pr"));

  script.send({ type: "chi", actor: 0, target: 3, pai: "6p", consumed: ["4p", "5pr"] });
  script.prompt(...fromHand("1m 2m 3m 5p 7p 2s 3s 4s E"));
  await expect(playable(page)).toHaveCount(10);
  await expect(handTile(page, "6p")).toBeDisabled();
  expect(await filterOf(handTile(page, "6p"))).toContain("brightness");
  expect(await filterOf(handTile(page, "7p"))).toBe("none");
  await handTile(page, "6p").click({ force: true });
  await handTile(page, "7p").click();
  await script.expectAnswer(discard(0, "7p"));
});

test("when a complete hand cannot win, the page says why", async ({ page }) => {
  const script = await Script.open(page, TILES, ...LEFT_DISCARDS);
  script.hint({ tenpai: waitingOn(["3p", "6p"], true), blocked: { pai: "6p", reason: "furiten" } });
  await expect(page.getByRole("alert")).toHaveText("No ron: you are furiten");
  await expect(page.getByRole("group", { name: "Waits" })).toContainText("Furiten");

  const tenpai = { waits: [{ pai: "3p", left: 2, has_yaku: false }], furiten: false };
  script.hint({ tenpai, blocked: { pai: "3p", reason: "no_yaku" } });
  await expect(page.getByRole("alert")).toHaveText("No win: your hand has no yaku");
  await expect(page.getByRole("group", { name: "Waits" })).toContainText("2 leftNo yaku");
});

test("the keyboard discards, calls, passes, wins and goes on", async ({ page }) => {
  const script = await Script.open(page, TILES, draw(0, "C"));
  const answerWith = async (keys: string[], moves: Move[], expected: Move) => {
    script.prompt(...moves);
    await expect(page.locator('.call, .own-tile[aria-disabled="false"]').first()).toBeVisible();
    for (const key of keys) await page.keyboard.press(key);
    await script.expectAnswer(expected);
  };
  await answerWith(["ArrowRight", "ArrowRight", "Enter"], turnWith("C"), discard(0, "2m"));
  await answerWith(["ArrowLeft", "Space"], turnWith("C"), discard(0, "C", true));
  await answerWith(["d"], turnWith("C"), discard(0, "C", true));
  await answerWith(["Escape"], [chi("4p", "5p"), PASS], PASS);
  await answerWith(["c", "2"], [chi("4p", "5p"), chi("5p", "7p"), PASS], chi("5p", "7p"));
  await answerWith(["w"], [RON, PASS], RON);

  const value = { fu: 30, fan: 2, hora_points: 2_900, pai: "6p", hora_tehais: TILES.split(" ") };
  script.send(
    win(0, 3, {
      ...value,
      yakus: [
        ["pinfu", 1],
        ["red_five", 1],
      ],
      deltas: [2_900, 0, 0, -2_900],
    }),
  );
  script.send({ type: "end_kyoku" }, { type: "intermission", wait_ms: 15_000 });
  const result = page.getByRole("dialog", { name: "East 1" });
  for (const words of ["Pinfu1 han", "2 han 30 fu", "27,900+2,900", "22,100−2,900"])
    await expect(result).toContainText(words);
  await page.keyboard.press("Enter");
  await script.expectSent({ type: "ready" });
});

test("the toggles pass, discard and win for the player", async ({ page }) => {
  const script = await Script.open(page, TILES, draw(0, "C"));
  for (const toggle of ["No calls", "Auto-discard", "Auto-win"]) await button(page, toggle).click();
  script.prompt(...turnWith("C"));
  await script.expectAnswer(discard(0, "C", true));
  script.prompt(chi("4p", "5p"), PASS);
  await script.expectAnswer(PASS);
  script.prompt(RON, chi("4p", "5p"), PASS);
  await script.expectAnswer(RON);
});

test("equal tiles light up, and the settings survive a reload", async ({ page }) => {
  await Script.open(page, TILES, draw(3), discard(3, "5p"));
  await handTile(page, "5pr").hover();
  await expect(page.locator(".twin")).toHaveCount(3);

  await button(page, "Settings").click();
  await page.getByRole("switch", { name: "Numbers on tiles" }).check();
  await page.getByRole("radio", { name: "日本語" }).check();
  await page.reload();
  await expect(page.getByRole("heading", { name: "東1局" })).toBeVisible();
  await expect(button(page, "赤5筒")).toHaveText("5");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 720 }, hasTouch: true });

  test("the tiles are wide enough for a finger, and only a deliberate second tap discards", async ({
    page,
  }) => {
    const script = await Script.open(page, TILES, draw(0, "C"));
    // Tapped before the turn came, and so not yet chosen for it.
    await handTile(page, "3s").tap({ force: true });
    script.prompt(...turnWith("C"));
    await expect(page.locator(".own-tile.drawn")).toBeInViewport({ ratio: 1 });
    await expect(playable(page)).toHaveCount(14);
    expect((await handTile(page, "1m").boundingBox())?.width).toBeGreaterThanOrEqual(40);

    // The browser is told when each touch was, since a busy machine would spread them out.
    const devtools = await page.context().newCDPSession(page);
    const start = Date.now() / 1000;
    const tap = async (tile: string, seconds: number) => {
      const { x = 0, y = 0 } = (await handTile(page, tile).boundingBox()) ?? {};
      const timestamp = start + seconds;
      await devtools.send("Input.dispatchTouchEvent", {
        type: "touchStart",
        touchPoints: [{ x: x + 20, y: y + 40 }],
        timestamp,
      });
      await devtools.send("Input.dispatchTouchEvent", {
        type: "touchEnd",
        touchPoints: [],
        timestamp: timestamp + 0.02,
      });
    };
    await tap("3s", 0);
    await tap("1m", 1);
    await tap("1m", 1.1);
    await tap("4s", 2);
    await expect(page.getByText("Tap it again to discard")).toBeVisible();
    await tap("4s", 3);
    await script.expectAnswer(discard(0, "4s"));
  });
});

test("the call buttons leave the player's river in view, whatever the screen", async ({ page }) => {
  const river = Array.from({ length: 19 }, () => [draw(0, "C"), discard(0, "C", true)]).flat();
  const script = await Script.open(page, TILES, ...river, ...LEFT_DISCARDS);
  const meld = (type: "pon" | "daiminkan"): Move => ({ type, actor: 0, target: 3, pai: "6p" });
  script.prompt(RON, meld("daiminkan"), meld("pon"), chi("4p", "5p"), PASS);
  for (const [width = 0, height = 0] of [
    [1366, 768],
    [1024, 768],
    [844, 390],
    [390, 664],
    [768, 1024],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(button(page, "Pass")).toBeInViewport({ ratio: 1 });
    const covered = await page.evaluate(() => {
      const bar = document.querySelector(".calls")?.getBoundingClientRect() ?? new DOMRect();
      const tiles = [...document.querySelectorAll(".near .river .tile")].map((tile) =>
        tile.getBoundingClientRect(),
      );
      return tiles.filter(
        (tile) =>
          tile.right > bar.left && tile.left < bar.right && tile.bottom > bar.top && tile.top < bar.bottom,
      ).length;
    });
    expect(covered, `at ${width} by ${height}`).toBe(0);
  }
});
