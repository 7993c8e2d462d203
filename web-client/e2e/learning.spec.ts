import { expect, type Locator, type Page } from "@playwright/test";
import type { NewRoom, PuzzleResult } from "../src/protocol";
import { expectAccessible } from "./accessibility";
import { becomeGuest, confirm } from "./people";
import { button, hand, handTile, playable, tilesIn } from "./player";
import { test } from "./server";
import { arenaRecord } from "./stored";

const PHONE = { width: 390, height: 664 };
const link = (page: Page, name: string | RegExp) => page.getByRole("link", { name });

/** Gives the first answer that a puzzle of any kind allows, and returns the server's judgement. */
async function answerSomehow(page: Page): Promise<PuzzleResult> {
  const judged = page.waitForResponse("**/answer");
  await expect(page.locator(".puzzle-options, .puzzle-discard").first()).toBeVisible();
  if (await playable(page).count()) await playable(page).first().click();
  for (const options of await page.locator(".puzzle-options").all())
    await options.getByRole("button").first().click();
  const confirming = page.locator(".puzzle-panel > button.primary");
  if (await confirming.count()) await confirming.click();
  const result = (await (await judged).json()) as PuzzleResult;
  await expect(page.getByRole("alert")).toContainText(result.solved ? "Right!" : "Not quite");
  return result;
}

test("a guest goes from a pasted record to its review, and to a puzzle made of their mistake", async ({
  page,
  server,
}) => {
  await page.goto("/");
  await link(page, /^Review any game/).click();
  await page.getByLabel("Your name").fill("Aki");
  await page.getByLabel(/paste a record/).fill("https://tenhou.net/0/?log=2026010100gm-00a9-0000-00000000");
  await button(page, "Review").click();
  await expect(page.getByRole("alert")).toContainText("only names a game on another site");
  await expectAccessible(page);
  await page.getByLabel(/paste a record/).fill(arenaRecord(server));
  await button(page, "Review").click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^random/ })
    .click();
  await expect(page.getByText("Same as Yomi")).toBeVisible();

  await link(page, "Try these mistakes again as puzzles").click();
  await expect(page.getByText("From your game")).toBeVisible();
  const held = await tilesIn(page.locator(".own-hand"));
  await answerSomehow(page);
  await expect(page.locator(".reasons li").first()).toBeVisible();
  await expect(page.getByText("It comes back in")).toBeVisible();
  await page.setViewportSize(PHONE);
  await link(page, "See it in the review").click();
  await expect(page.locator(".judgement:is(.mistake, .blunder)")).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".reasons li").first()).toBeInViewport();
  await expect(page.locator(".own-hand")).toBeInViewport();
  expect(await tilesIn(page.locator(".own-hand"))).toEqual(held);

  await page.goto("/leaks");
  const example = page.getByRole("region", { name: "Efficiency" }).getByRole("link").first();
  await expect(example).toBeVisible();
  await expectAccessible(page);
  await example.click();
  await expect(page.locator(".judgement")).toContainText("costs");

  const review = page.url();
  await page.goto("/review");
  await button(page, "Delete").click();
  await confirm(page, "Delete");
  await page.goto(review);
  await expect(page.getByRole("heading", { name: "There is no such game" })).toBeVisible();
});

test("each kind of puzzle can be answered, is explained, and moves the rating", async ({ page }) => {
  await becomeGuest(page, "Aki");
  await page.goto("/puzzles");
  let rating = 1400;
  for (const kind of ["discard", "push", "wait", "value", "scoring"]) {
    const served = page.waitForResponse(`**/next?kind=${kind}`);
    await page.getByLabel("Which puzzles").selectOption(kind);
    await served;
    rating += (await answerSomehow(page)).rating_change ?? 0;
    await expect(page.locator(".reasons li, .puzzle-lines dd").first()).toBeVisible();
    await expect(page.locator(".puzzle-rating b")).toContainText(String(rating));
    await expectAccessible(page);
  }
  await expect(page.locator(".puzzle-rating")).toContainText("of 4 solved");
  await button(page, "Next puzzle").click();
  await expect(page.getByRole("alert")).toBeHidden();
});

/** In order of urgency. A turn with no choice has no advice, and plays itself. */
const CONTROLS = [
  ".win h3 > bdi:not(.muted)",
  ".call.ron, .call.tsumo",
  ".hand-result > .primary",
  ".standings .primary",
  ".call.pass",
  "div.advice-tip .move-label",
];

/** Makes one move: riichi and discards as Yomi advises, and no calls. Says whether `name` has won a hand. */
async function followAdvice(page: Page, name: string): Promise<boolean> {
  const found = await page.waitForFunction((all) => all.find((one) => document.querySelector(one)), CONTROLS);
  const selector = (await found.jsonValue()) ?? "";
  const control = page.locator(selector);
  // The table may move on between a look and a click, and the next look then sees that.
  const press = (target: Locator) =>
    target
      .last()
      .click({ force: true, timeout: 2_000 })
      .catch(() => {});
  if (selector === CONTROLS[0]) {
    if ((await control.allTextContents()).includes(name)) return true;
    await press(page.locator(".hand-result > .primary"));
  } else if (selector === CONTROLS.at(-1)) {
    const tile = (await tilesIn(control)).at(-1);
    if ((await control.allTextContents()).join().includes("Riichi"))
      await press(page.locator(".call.riichi"));
    await press(tile ? handTile(page, tile) : playable(page));
  } else await press(control);
  return false;
}

test("a beginner goes from the home page through the lesson to a won hand", async ({ page }) => {
  test.setTimeout(600_000);
  await page.route("**/api/rooms", (route) => {
    const room = route.request().postDataJSON() as NewRoom;
    expect(room).toMatchObject({
      practice: true,
      clock: null,
      seats: ["me", ...Array<string>(3).fill("yomi-beginner")],
    });
    // No pauses, and two opponents who never win, so that the player soon does.
    const seats = ["me", "yomi-beginner", "tsumogiri", "tsumogiri"];
    return route.continue({ postData: { ...room, seats, pace: "instant" } });
  });
  await page.goto("/");
  await expect(link(page, "I'm new to riichi")).toBeVisible();
  await expectAccessible(page);
  await link(page, "I'm new to riichi").click();
  await button(page, "8 bamboo").click();
  await expect(page.getByText("They need the next number")).toBeVisible();
  await expect(button(page, "Next")).toBeHidden();
  await expectAccessible(page);
  for (const move of [
    "6 bamboo",
    "north wind",
    "Riichi",
    "Ron",
    "Pon red dragon",
    "Pass",
    "Tsumo",
    "7 circles",
  ]) {
    await button(page, move).click();
    await button(page, "Next").click();
  }
  await page.getByLabel("Your name").fill("Newcomer");
  await button(page, "Start my first game").click();

  await expect(hand(page).locator(".mark").first()).toBeVisible();
  await button(page, "How to play").click();
  await expect(page.getByRole("dialog")).toContainText("Yomi Beginner Looks only at its own hand");
  await expect(link(page, "Yaku")).toHaveAttribute("href", "/reference#yaku");
  await button(page, "Close").click();
  while (!(await followAdvice(page, "Newcomer")));
  await expect(page.locator(".win-markers").first()).toContainText("Dora indicators");
});

test("the site can be installed to a home screen", async ({ page }) => {
  await page.goto("/");
  const devtools = await page.context().newCDPSession(page);
  const { errors, data = "" } = await devtools.send("Page.getAppManifest");
  const { display, icons } = JSON.parse(data) as { display: string; icons: { src: string }[] };
  expect([errors, display, icons.length]).toEqual([[], "standalone", 2]);
  for (const { src } of icons)
    expect((await page.request.get(src)).headers()["content-type"]).toBe("image/png");
});
