import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, type Page } from "@playwright/test";
import type { History, Notice, PastGame } from "../src/protocol";
import { expectAccessible } from "./accessibility";
import { becomeGuest, becomeMember, PASSWORD } from "./people";
import { button, hand, prepareQuickTable } from "./player";
import { BINARY, test } from "./server";

const NAME = `=<img src=x>"'東`;

const go = (page: Page, name: string) => page.getByRole("link", { name, exact: true }).click();

/** Answers the page's prompts on its own socket, as a whole game by mouse takes minutes. */
async function playByItself(page: Page): Promise<void> {
  await page.addInitScript(() => {
    globalThis.WebSocket = class extends WebSocket {
      constructor(url: string | URL) {
        super(url);
        this.addEventListener("message", ({ data }: MessageEvent<string>) => {
          const frame = JSON.parse(data) as Notice;
          if (frame.type !== "request_action") return;
          this.send(JSON.stringify({ ...frame.possible_actions.at(-1), request_id: frame.request_id }));
        });
      }
    };
  });
}

test("a guest signs up, plays a rated game, and finds it on the ladder and in review", async ({ page }) => {
  await playByItself(page);
  await prepareQuickTable(page, NAME, ["greedy", "greedy", "greedy"]);
  await button(page, "Play with friends").click();
  await expect(page.getByLabel("Invite link")).toBeVisible();
  await go(page, "History");
  await expect(page.getByText("No finished games yet")).toBeVisible();
  await go(page, "Sign up");
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await button(page, "Create account").click();
  await expect(page.getByRole("heading", { name: "History" })).toBeVisible();

  await go(page, "Lobby");
  await page.getByText("Table options").click();
  await page.getByRole("radio", { name: "Rated" }).check();
  await button(page, "Play").click();
  await expect(hand(page)).toBeVisible();
  const game = page.url().replace("/rooms/", "/games/");
  const change = page.locator(".rating-move");
  await expect(async () => {
    await page
      .locator(".hand-result > .primary")
      .dispatchEvent("click", {}, { timeout: 500 })
      .catch(() => {});
    await expect(change).toHaveText(/^1\d{3}\? [+−]\d+$/, { timeout: 500 });
  }).toPass({ intervals: [0] });
  const move = await change.innerText();

  await page.getByRole("dialog").getByRole("link", { name: "Home" }).click();
  await go(page, "Leaderboard");
  await expect(page.getByRole("row", { name: NAME })).toContainText(move.slice(0, 5));
  await expect(page.getByRole("row", { name: "greedy" })).toContainText("AI");
  await expectAccessible(page);

  await go(page, "History");
  const row = page.getByRole("listitem").getByRole("link", { name: NAME });
  await expect(row).toContainText(move);
  await expectAccessible(page);
  await row.click();
  await expect(page.getByRole("slider", { name: "Expected place" })).toBeVisible();
  expect(page.url()).toContain(game);
});

test("a bot author goes from a token to the ladder", async ({ page, server }) => {
  test.setTimeout(240_000);
  await becomeMember(page, "Author");
  await page.goto("/leaderboard");
  await expect(page.getByText("Nobody here has a rating yet")).toBeVisible();
  await go(page, "Bots");
  await page.getByLabel("Name of a new bot").fill(NAME);
  await button(page, "Create bot").click();
  const token = await page.getByLabel("Token", { exact: true }).inputValue();

  const queue = `${server.url.replace("http", "ws")}/ws/ranked`;
  await promisify(execFile)(BINARY, ["bot", queue, "--player", "tsumogiri"], { env: { YOMI_TOKEN: token } });
  await expect(async () => {
    await page.goto("/leaderboard");
    await page.getByRole("radio", { name: "Bots" }).check();
    await expect(page.locator("tbody tr")).toHaveText([new RegExp(`^–${NAME}Bot1\\d{3}\\? ±\\d+1$`)], {
      timeout: 2_000,
    });
  }).toPass();
});

test("older games are added to the history, and a game for two is won, lost or drawn", async ({ page }) => {
  const duel = (...ranks: number[]): PastGame => ({
    ...{ id: ranks.join(""), game: "riichi", length: null, at: 0, seat: 0, rating: null },
    ...{ imported: true, rated: false, practice: false },
    seats: ranks.map((rank) => ({ name: NAME, kind: "human", player: null, score: 0, rank })),
  });
  await page.route("**/api/games?*", (route) => {
    const later = route.request().url().includes("before=5_12");
    const json: History = later
      ? { games: [duel(2, 1), duel(1, 1)], next: null }
      : { games: [duel(1, 2)], next: "5_12" };
    return route.fulfill({ json });
  });
  await becomeGuest(page, "Guest");
  await page.goto("/history");
  await button(page, "Show older games").press("Enter");
  await expect(page.locator(".game-place")).toHaveText(["Won", "Lost", "Draw"]);
  await expect(button(page, "Show older games")).toBeHidden();
});
