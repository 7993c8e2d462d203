import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { expect, type Page } from "@playwright/test";
import type { RoomInfo } from "../src/protocol";
import { expectAccessible } from "./accessibility";
import { becomeAdmin, becomeMember } from "./people";
import { button } from "./player";
import { BINARY, type Server, test } from "./server";

const LEAGUE = resolve(import.meta.dirname, "../../../shared/data/league");
/** The fewest of the league's first games among which three are held out. */
const ENOUGH_TO_RETRAIN = 37;
/** Takes the place of a player who is in the league's first game. */
const NAME = `=<b>"山田"</b>'`;

function leagueGames(count: number) {
  test.skip(!existsSync(LEAGUE), "needs the league's games in ../shared");
  return readdirSync(LEAGUE)
    .sort()
    .slice(0, count)
    .map((file) => {
      const text = readFileSync(join(LEAGUE, file), "utf8").replaceAll('"player-01"', JSON.stringify(NAME));
      return { name: `${file}.gz`, mimeType: "application/gzip", buffer: gzipSync(text) };
    });
}

async function upload(page: Page, files: ReturnType<typeof leagueGames>): Promise<void> {
  await page.goto("/admin/jobs");
  await page.getByLabel("Files").setInputFiles(files);
  await button(page, "Upload").click();
}

/** Plays a whole game for the token's account, without a page. */
async function playGame(page: Page, server: Server, token: string, opponents: string[]): Promise<void> {
  const data = { length: "east", pace: "instant", seats: ["me", ...opponents] };
  const { id } = (await (await page.request.post("/api/rooms", { data })).json()) as RoomInfo;
  await promisify(execFile)(BINARY, [
    "bot",
    `${server.url}/rooms/${id}`,
    "--player",
    "greedy",
    "--token",
    token,
  ]);
}

async function download(page: Page, what: string): Promise<string> {
  const started = page.waitForEvent("download");
  await page.getByRole("link", { name: `Download CSV: ${what}` }).click();
  return readFileSync(await (await started).path(), "utf8");
}

/** For what runs in the background, and can take long on a busy machine. */
const learning = { timeout: 240_000 };
test.describe.configure({ timeout: 300_000 });

test("an admin uploads league games, retrains a model and rolls it back", async ({ page, server }) => {
  await becomeAdmin(page, server, "Root");
  await page.goto("/admin/models");
  await expect(page.getByText("This model has not been retrained here")).toBeVisible();
  await button(page, "Retrain").click();
  await expect(page.getByText("needs about 24 finished games, and there are 0")).toBeVisible();

  const notes = { name: "=notes <i>メモ.txt", mimeType: "text/plain", buffer: Buffer.from("not a game") };
  await upload(page, [...leagueGames(ENOUGH_TO_RETRAIN), notes]);
  await expect(page.getByText("37 imported, 0 already stored, 1 refused.")).toBeVisible(learning);
  await expect(page.getByText(`${notes.name}: this is neither an mjai record`)).toBeVisible();
  expect(await download(page, "Upload")).toContain(`\r\n'${notes.name},`);
  await expectAccessible(page);

  await page.getByRole("link", { name: "Models" }).click();
  await button(page, "Retrain").click();
  const version = page.getByRole("row", { name: /^v1/ });
  await expect(version).toContainText("34 / 3", learning);
  await expect(page.getByRole("slider", { name: "Calibration of version 1" })).toBeVisible();
  // Whether it beats the shipped weights on three games is luck.
  if ((await version.textContent())?.includes("Not better")) await button(page, "Promote version 1").click();
  await expect(page.getByText("Version 1 is live")).toBeVisible();
  await expectAccessible(page);

  await button(page, "Roll back").click();
  await expect(page.getByText("The shipped weights are live")).toBeVisible();
  await expect(version).toContainText("Rolled back");
  // The styles are learned again in the background.
  await expect(async () => {
    await page.reload();
    await expect(page.getByRole("figure", { name: "Gain per opponent" })).toContainText(NAME, {
      timeout: 5_000,
    });
  }).toPass(learning);
  expect(await download(page, "Gain per opponent")).toContain(`,"'${NAME.replaceAll('"', '""')}",`);

  await page.getByRole("link", { name: "Log", exact: true }).click();
  await expect(page.getByRole("row", { name: /Rolled back tenpai v1/ })).toBeVisible();
});

test("the AI's figures can be filtered, and a match gives its report", async ({ page, server }) => {
  const token = await becomeAdmin(page, server, "Root");
  await page.goto("/admin/ai");
  await expect(page.getByText("No AI has finished a game yet")).toBeVisible();
  await playGame(page, server, token, ["adaptive:simulations=8", "greedy", "greedy"]);
  await expect(async () => {
    await page.reload();
    await expect(page.getByRole("figure", { name: "Against people" })).toContainText("greedy", {
      timeout: 2_000,
    });
  }).toPass();
  // Every game has a first hand, but a player can go bust before they deal.
  const alphas = page.getByRole("group", { name: "α by situation" });
  await expect(alphas.getByRole("cell", { name: /\d hands?$/ }).first()).toBeVisible();
  expect(await download(page, "Results")).toContain("\r\ngreedy,1,2,");
  await expectAccessible(page);
  await page.getByRole("radio", { name: "Bots" }).check();
  await expect(page.getByText("Nothing matches these filters")).toBeVisible();

  await page.getByRole("link", { name: "Jobs" }).click();
  for (const [index, spec] of ["mjsonp:true", "greedy", "random", "tsumogiri"].entries())
    await page.getByLabel(`Player ${index + 1}`).fill(spec);
  await page.getByLabel("Games").fill("8");
  await button(page, "Start the match").click();
  await expect(page.getByRole("alert")).toContainText('There is no player "mjsonp"');
  await page.getByLabel("Player 1").fill("random");
  await button(page, "Start the match").click();
  await expect(page.getByRole("figure", { name: "Mean rank" })).toContainText("greedy", learning);
});

test("a profile takes in a linked name, and shows its style to the owner alone", async ({
  page,
  friend,
  server,
}) => {
  await becomeMember(friend, "Aki");
  await becomeAdmin(page, server, "Root");
  await upload(page, leagueGames(9));
  await expect(page.getByText("9 imported")).toBeVisible(learning);
  await page.getByRole("link", { name: "Names" }).click();
  await button(page, `Link ${NAME} to an account`).click();
  await page.getByLabel("Account name").fill("ak");
  await expectAccessible(page);
  await button(page, /^Aki/).click();
  await page.getByRole("link", { name: "Aki" }).click();
  await expect(page.getByRole("heading", { name: "How the AI reads this player" })).toBeVisible();

  await friend.goto(page.url());
  await expect(friend.locator(".profile-heading")).toContainText(NAME);
  await expect(async () => {
    await friend.reload();
    await expect(friend.getByRole("figure", { name: "Habits against the population" })).toBeVisible({
      timeout: 2_000,
    });
  }).toPass(learning);
  await expect(friend.getByRole("region", { name: "Recent games" })).toContainText(NAME);
  await friend.getByRole("radio", { name: "Deal-in" }).check();
  const trend = friend.getByRole("slider", { name: "Deal-in rate" });
  await trend.press("Home");
  await expect(trend).toHaveAttribute("aria-valuetext", /^Game 3 · .*2025, Last 3 games [\d.]+%, All games/);
  await expectAccessible(friend);

  await friend.context().clearCookies();
  await friend.reload();
  await expect(friend.getByText("Win rate")).toBeVisible();
  await expect(friend.getByText("How the AI reads")).toHaveCount(0);
});
