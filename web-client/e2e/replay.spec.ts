import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import type { Review } from "../src/protocol";
import { expectAccessible } from "./accessibility";
import { button, tilesIn } from "./player";
import { test } from "./server";
import { importGame } from "./stored";

const MARKUP = '<b>"=1"</b>東';

const caption = (page: Page) => page.locator(".playback-caption");
const position = (page: Page) => page.getByRole("slider", { name: "Position" });
const nearTiles = (page: Page) => tilesIn(page.locator(".own-tiles"));

test("a replay is stepped through by button, key, wheel and finger, from any seat", async ({
  page,
  server,
}) => {
  const { id, events } = importGame(server);
  const deal = events.find((event) => event.type === "start_kyoku");
  await page.goto(`/games/${id}?panel=hands`);
  await expect(caption(page)).toHaveText("East 1 · Deal");
  expect((await nearTiles(page)).sort()).toEqual(deal?.tehais[0]?.toSorted());

  await button(page, "Step forward").click();
  await expect(caption(page)).toHaveText("East 1 · Turn 1");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".side.near .river .tile")).toHaveCount(1);
  const board = page.locator(".replay-board");
  await board.hover();
  await page.mouse.wheel(0, 100);
  await expect(position(page)).toHaveValue("3");
  await board.dispatchEvent("pointerdown", { pointerType: "touch", clientX: 100 });
  await board.dispatchEvent("pointermove", { pointerType: "touch", clientX: 160 });
  await expect(position(page)).toHaveValue("2");
  await page.keyboard.press("ArrowDown");
  await expect(caption(page)).toHaveText("East 1 · Turn 2");
  await button(page, "Turn 4").click();
  await expect(caption(page)).toHaveText("East 1 · Turn 4");

  await button(page, "Result").click();
  await expect(page.getByRole("list", { name: "Payments" })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press("ArrowRight");
  await expect(caption(page)).toContainText("Deal");
  await page.keyboard.press("End");
  await expect(page.getByRole("region", { name: "Final standings" })).toBeVisible();

  await button(page, "Play").click();
  await expect(caption(page)).toHaveText(/East 1 · Turn/);
  await button(page, "Pause").click();
  await page.keyboard.press("Home");
  await button(page, "greedy 2").click();
  await expect.poll(async () => (await nearTiles(page)).sort()).toEqual(deal?.tehais[2]?.toSorted());
  await expect(page.locator(".held [data-tile]")).toHaveCount(39);
  await page.getByRole("switch", { name: "Show the other hands" }).uncheck();
  await expect(page.locator(".held [data-tile]")).toHaveCount(0);
});

test("a link opens the same position, and the record downloads in both formats", async ({
  page,
  friend,
  server,
}) => {
  const { id, events } = importGame(server, (text) => text.replace('"random"', JSON.stringify(MARKUP)));
  await page.goto(`/games/${id}?panel=game`);
  await expect(page.locator(".replay-players")).toContainText(MARKUP);
  for (const key of ["PageDown", "ArrowDown", "ArrowDown", "ArrowRight", "v", "h"])
    await page.keyboard.press(key);
  const link = page.getByRole("textbox", { name: "Link to this position" });
  await expect(link).toHaveValue(/seat=1.*masked/);
  await expect(page).toHaveURL(await link.inputValue());

  await friend.goto(await link.inputValue());
  await expect(caption(friend)).toHaveText(await caption(page).innerText());
  expect(await tilesIn(friend.locator(".table"))).toEqual(await tilesIn(page.locator(".table")));

  const download = async (name: string) => {
    const downloading = page.waitForEvent("download");
    await page.getByRole("link", { name, exact: true }).click();
    return readFileSync(await (await downloading).path(), "utf8");
  };
  expect((await download("mjai")).trimEnd().split("\n")).toHaveLength(events.length);
  expect(JSON.parse(await download("Tenhou JSON"))).toMatchObject({ name: { 0: MARKUP } });
  await expectAccessible(page);
});

test("the page checks the shuffle for itself", async ({ page, server }) => {
  const { id, events } = importGame(server);
  const check = page.getByRole("region", { name: "Check of the shuffle" });
  const open = async (record: object[]) => {
    const body = record.map((event) => JSON.stringify(event)).join("\n");
    await page.route("**/record*", (route) => route.fulfill({ body }));
    await page.goto(`/games/${id}?panel=game`);
  };
  await page.goto(`/games/${id}?panel=game`);
  await expect(check).toContainText("The seed matches the hash");
  await expect(check).toContainText(
    `All ${events.filter(({ type }) => type === "start_kyoku").length} walls come`,
  );

  const draw = events.findLast((event) => event.type === "tsumo");
  await open(
    events.map((event) => (event === draw ? { ...draw, pai: draw.pai === "E" ? "S" : "E" } : event)),
  );
  await expect(check).toContainText("One wall does not come from this seed");
  await open(events.with(-1, { type: "end_game", seed: "0".repeat(64) }));
  await expect(check).toContainText("The seed does not match");
  await open(events.with(-1, { type: "end_game" }));
  await expect(check).toContainText("imported without a seed");

  await page.goto("/games/nothing");
  await expect(page.getByRole("heading", { name: "There is no such game" })).toBeVisible();
});

test("a review lists the costliest mistake first, and explains it", async ({ page, server }) => {
  const { id } = importGame(server);
  const review = (await (await page.request.get(`/api/games/${id}/review?seat=0`)).json()) as Review;
  const worst = review.decisions.reduce((a, b) => (b.grade !== "close" && b.cost > a.cost ? b : a));
  const busy = { status: 429, json: { code: "rate_limited", message: "too many reviews" } };
  await page.route("**/review*", (route) => route.fulfill(busy), { times: 1 });
  await page.goto(`/games/${id}`);
  await expect(page.getByRole("alert")).toHaveText("Too many reviews");
  await button(page, "Try again").click();

  const mistakes = page.locator(".mistakes button");
  await expect(mistakes).toHaveCount(review.mistakes.length);
  await expectAccessible(page);
  const graph = page.getByRole("slider", { name: "Expected place" });
  await graph.click({ position: { x: ((await graph.boundingBox())?.width ?? 0) - 5, y: 40 } });
  await expect(caption(page)).toHaveText("Final standings");

  await expect(mistakes.first()).toContainText(worst.cost.toFixed(2));
  await mistakes.first().click();
  await expect(page).toHaveURL(new RegExp(`at=${worst.at}&`));
  await expect(page.locator(".judgement")).toContainText(`costs ${worst.cost.toFixed(2)} places`);
  await expect(page.locator(".reasons li").first()).toBeVisible();
  const { candidates } = worst.advice;
  for (const more of await button(page, /^Show all/).all()) await more.click();
  const rows = page.locator(".candidates tbody tr");
  await expect(rows).toContainText(candidates.map((candidate) => candidate.expected_rank.toFixed(2)));
  await expect(rows.nth(worst.played)).toContainText("Played");
  await expect(page.getByText("Really", { exact: true })).toHaveCount(3);
  await expectAccessible(page);

  await page.keyboard.press("h");
  await expect(page.getByText("Really", { exact: true })).toHaveCount(0);
  await page.keyboard.press("m");
  await expect(page.getByText(`Mistake 2 of ${review.mistakes.length}`)).toBeVisible();
});

test("the reference shows every part in both languages", async ({ page }) => {
  await page.goto("/reference");
  await expect(page.getByRole("heading", { name: "Furiten" })).toBeVisible();
  await page.getByRole("link", { name: "Scoring" }).click();
  const thirty = page.getByRole("row", { name: /^30 fu/ });
  await expect(thirty).toContainText("7,700");
  await page.getByRole("radio", { name: "The dealer", exact: true }).check();
  await expect(thirty).toContainText("11,600");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Rule sets" }).click();
  await expect(page.getByRole("row", { name: /Double yakuman/ }).getByRole("cell")).toHaveText([
    "No",
    "Yes",
    "No",
    "No",
    "No",
  ]);

  await page.getByRole("link", { name: "Yaku" }).click();
  await button(page, "日本語").click();
  const straight = page.getByRole("article").filter({ hasText: "一気通貫" });
  await expect(straight).toContainText("門前 2翻副露 1翻");
  expect(await tilesIn(straight)).toHaveLength(14);
});
