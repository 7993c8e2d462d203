import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import type { MjaiEvent } from "../src/protocol";
import { button, hand, makeMove, playable, playUntilOwnTurn, prepareQuickTable, tilesIn } from "./player";
import { test } from "./server";

const GREEDY = ["greedy", "greedy", "greedy"];

async function position(page: Page) {
  return {
    tiles: await tilesIn(page.locator(".board, .own-hand, .indicators")),
    scores: await page.locator(".score").allTextContents(),
  };
}

test("a name and one click deal the first hand, in under 400 kB", async ({ page }) => {
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => {
    if (response.ok() && response.url().startsWith("http")) bodies.push(response.body());
  });
  await page.goto("/");
  await page.getByLabel("Your name").fill("Guest");
  await button(page, "Play").click();
  await expect(page.getByRole("heading", { name: "East 1" })).toBeVisible();
  expect((await tilesIn(hand(page))).length).toBeGreaterThanOrEqual(13);

  await page.removeAllListeners("response", { behavior: "wait" });
  const compressed = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(compressed).toBeGreaterThan(20_000);
  expect(compressed).toBeLessThan(400_000);

  const table = page.url();
  await page.getByRole("link", { name: "Home" }).click();
  await page.getByRole("link", { name: "Resume" }).click();
  await expect(hand(page)).toBeVisible();
  expect(page.url()).toBe(table);
});

test("a whole east-only game, with a reload in the middle", async ({ page }) => {
  test.setTimeout(300_000);
  await prepareQuickTable(page, "Guest", GREEDY);
  await button(page, "Play").click();
  await button(page, /^Seed hash/).click();
  const hash = await page.getByRole("dialog").locator("code").innerText();
  await button(page, "Close").click();

  for (let moves = 0; moves < 8; moves++) await makeMove(page);
  await playUntilOwnTurn(page);
  const before = await position(page);
  await page.reload();
  await expect(playable(page).first()).toBeVisible();
  expect(await position(page)).toEqual(before);
  while (await makeMove(page));

  const standings = page.getByRole("dialog", { name: "Final standings" });
  await expect(standings).toContainText("The seed matches the hash");
  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download the record" }).click();
  const lines = readFileSync(await (await downloading).path(), "utf8")
    .trim()
    .split("\n");
  const end = JSON.parse(lines.at(-1) ?? "") as Extract<MjaiEvent, { type: "end_game" }>;
  expect(
    createHash("sha256")
      .update(end.seed ?? "", "hex")
      .digest("hex"),
  ).toBe(hash);
  const scores = [...(end.scores ?? [])].sort((a, b) => b - a);
  await expect(standings.getByRole("listitem")).toContainText(
    scores.map((score) => Math.abs(score).toLocaleString("en")),
  );

  const finished = page.url();
  await page.getByRole("link", { name: "Replay and review" }).click();
  await expect(button(page, "Guest")).toHaveAttribute("aria-pressed", "true");
  await expect(page.getByText("Same as Yomi")).toBeVisible();
  await page.goto(finished);
  await button(page, "Rematch").click();
  await expect(page).not.toHaveURL(finished);
  await expect(page.getByRole("heading", { name: "East 1" })).toBeVisible();
});

test("the page comes back by itself after the server is killed", async ({ page, server }) => {
  await prepareQuickTable(page, "Guest", GREEDY);
  await button(page, "Play").click();
  await makeMove(page);
  await playUntilOwnTurn(page);
  const before = await position(page);

  await server.kill();
  await expect(page.getByText("Reconnecting")).toBeVisible();
  await server.start();
  await expect(playable(page).first()).toBeVisible();
  await expect(page.getByText("Reconnecting")).toBeHidden();
  expect(await position(page)).toEqual(before);
  await makeMove(page);
  await expect.poll(() => position(page)).not.toEqual(before);
});

test("a window that a newer one replaces says so, and stops retrying", async ({ page, context }) => {
  await page.clock.install();
  let connections = 0;
  page.on("websocket", (socket) => (connections += Number(socket.url().includes("/ws/rooms/"))));
  await prepareQuickTable(page, "Guest", GREEDY);
  await button(page, "Play").click();
  await expect(hand(page)).toBeVisible();

  const newer = await context.newPage();
  await newer.goto(page.url());
  const notice = "This table is open in another window";
  await expect(page.getByText(notice)).toBeVisible();
  await page.clock.runFor(6_000);
  await playUntilOwnTurn(newer);
  expect(connections).toBe(1);

  await button(page, "Play here instead").click();
  await expect(hand(page)).toBeVisible();
  await expect(newer.getByText(notice)).toBeVisible();
});
