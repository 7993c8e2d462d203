import { expect, type Page } from "@playwright/test";
import type { LeagueResults, Tournament } from "../src/protocol";
import { expectAccessible } from "./accessibility";
import { AWKWARD_NAME, becomeGuest, becomeMember, confirm } from "./people";
import { button, hand, makeMove } from "./player";
import { test } from "./server";

const WINDS = ["East", "South", "West", "North"];

const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });

/** Each row's name and points. */
const standings = (page: Page) => page.locator(".league-standings td:nth-child(2), .league-points");

async function fillSheet(page: Page, field: "name" | "score", values: string[]): Promise<void> {
  for (const [seat, value] of values.entries()) await page.getByLabel(`${WINDS[seat]}: ${field}`).fill(value);
}

test("a league with house rules has a game played, another typed in and corrected, and the right standings", async ({
  page,
  friend,
}) => {
  test.slow();
  await becomeMember(page, "Aki");
  await page.goto("/leagues");
  await link(page, "Found a league").click();
  await page.getByLabel("Name").fill("Friday nights");
  for (const option of ["East only", "M.League", "Off", "Instant"])
    await page.getByRole("radio", { name: option }).check();
  await page.locator("summary", { hasText: "House rules None" }).click();
  await page.getByText("Points and results").click();
  // With the start at the return there is no oka, and the uma is M.League's 30 and 10.
  await page.getByLabel("Starting points").fill("30000");
  await page.keyboard.press("Tab");
  await page.getByLabel("AI for empty seats").selectOption("tsumogiri");
  await expectAccessible(page);
  await button(page, "Found a league").click();
  await expect(page.getByRole("group", { name: "Changes to M.League rules" })).toContainText(
    "Starting points 30,000",
  );
  const api = `/api${new URL(page.url()).pathname}`;

  await link(page, "Players").click();
  await friend.goto(await page.getByLabel("Invite link").inputValue());
  await friend.getByLabel("Your name").fill(AWKWARD_NAME);
  await button(friend, "Join").click();
  await expect(button(friend, "Enter a result")).toBeVisible();

  await button(page, "Open a table").click();
  await button(page, /^Start/).click();
  await expect(page.getByText("30,000").first()).toBeVisible();
  await button(page, "No calls").click();
  while (await makeMove(page));
  await link(page, "Standings").click();
  await expect(standings(page).first()).toHaveText("Aki");
  const { items } = (await (await page.request.get(`${api}/results`)).json()) as LeagueResults;
  const seats = items[0]?.seats ?? [];
  expect(seats.reduce((sum, seat) => sum + seat.score, 0)).toBe(120_000);
  const played = seats.find((seat) => seat.name === "Aki")?.points ?? NaN;

  await friend.setViewportSize({ width: 360, height: 740 });
  await button(friend, "Enter a result").click();
  await fillSheet(friend, "name", ["Aki", AWKWARD_NAME, "Cho", "Dai"]);
  await fillSheet(friend, "score", ["1000", "20000", "30000", "70000"]);
  await friend.getByLabel("East: plus or minus").click();
  await expect(friend.getByText("1,000 short")).toBeVisible();
  await expectAccessible(friend);
  await button(friend, "Save").click();
  await expect(friend.getByRole("alert")).toContainText("add up to 119000");
  await friend.getByLabel("North: score").fill("71000");
  await confirm(friend, "Save");

  await link(page, "Results").click();
  await page.getByRole("listitem", { name: "Game 2" }).getByRole("button", { name: "Correct" }).click();
  await fillSheet(page, "score", ["171000", "20000", "30000", "-101000"]);
  await page.getByLabel("Reason").fill("East and North were swapped");
  await confirm(page, "Save");
  await link(page, "Standings").click();
  const rows = [
    "Aki",
    `+${(171 + played).toFixed(1)}`,
    "Cho",
    "+10.0",
    AWKWARD_NAME,
    "−20.0",
    "Dai",
    "−161.0",
  ];
  for (const reader of [page, friend]) await expect(standings(reader)).toHaveText(rows);
  await expectAccessible(page);
  await link(page, "Log").click();
  await expect(page.getByRole("listitem").filter({ hasText: "Aki corrected game 2" })).toContainText(
    "were swapped",
  );
});

test("an entrant is taken to their table from another page, sees a pause, and gives up", async ({
  page,
  friend,
}) => {
  await becomeMember(page, "Aki");
  const data = {
    league: { name: "Spring Cup", table: { ai: "tsumogiri" } },
    format: { time_limit_seconds: 3_600 },
  };
  const { id } = (await (await page.request.post("/api/tournaments", { data })).json()) as Tournament;
  await page.goto(`/tournaments/${id}`);
  await button(page, "Enter").click();
  await button(page, "Open check-in").click();
  await button(page, "Check in").click();
  await becomeGuest(friend, "Ben");
  await friend.goto(page.url());
  await button(friend, "Enter").click();
  await expect(friend.getByText("you are taken to your table")).toBeVisible();
  await link(friend, "Leaderboard").click();

  await expect(page.getByText("2 of 2 checked in")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Start").click();
  await confirm(page, "Start");
  for (const player of [page, friend]) await expect(hand(player)).toBeVisible();
  await expect(friend.getByRole("timer").filter({ hasText: /^5\d:\d\d$/ })).toBeVisible();

  await button(page, "Settings").click();
  await button(page, "Give up").click();
  await expect(page.getByText("This game counts in the standings")).toBeVisible();
  await page
    .getByRole("dialog", { name: "Give up this game?" })
    .getByRole("button", { name: "Give up" })
    .click();
  await button(page, "Pause").click();
  await expect(friend.getByText("The organiser has paused the tournament")).toBeVisible();
});
