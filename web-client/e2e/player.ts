import { expect, type Locator, type Page } from "@playwright/test";

export const button = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("button", { name, exact: true });
export const hand = (page: Page): Locator => page.getByRole("group", { name: "Your hand" });
export const handTile = (page: Page, tile: string): Locator =>
  page.locator(`.own-tile:has([data-tile="${tile}"])`);
export const playable = (page: Page): Locator => page.locator('.own-tile[aria-disabled="false"]');

export function tilesIn(area: Locator): Promise<(string | undefined)[]> {
  return area.locator("[data-tile]").evaluateAll((tiles) => tiles.map((tile) => tile.dataset.tile));
}

/** Fills in the home page for a game with no pauses, clock or abortive draws, and opponents that think quickly. */
export async function prepareQuickTable(page: Page, name: string, opponents: string[]): Promise<void> {
  await page.goto("/");
  await page.getByLabel("Your name").fill(name);
  await page.getByText("Table options").click();
  for (const option of ["East only", "M.League", "Off", "Instant"])
    await page.getByRole("radio", { name: option }).check();
  for (const [index, ai] of opponents.entries())
    await page.getByLabel(`Opponent ${index + 1}`).selectOption(ai);
}

/** What a page can want: a result to dismiss, nothing at the end, a pass, or a tile. */
export const CONTROLS = [
  ".hand-result > .primary",
  ".standings",
  ".call.pass",
  '.own-tile[aria-disabled="false"]',
];

/** Waits until the page wants something, and gives the last such control. */
export async function nextControl(page: Page): Promise<Locator | null> {
  const found = await page.waitForFunction((all) => all.find((one) => document.querySelector(one)), CONTROLS);
  const selector = (await found.jsonValue()) ?? "";
  return selector === ".standings" ? null : page.locator(selector).last();
}

/** Makes one move with the mouse, and says whether the game goes on. */
export async function makeMove(page: Page): Promise<boolean> {
  const control = await nextControl(page);
  await control?.click({ force: true });
  return control !== null;
}

export async function playUntilOwnTurn(page: Page): Promise<void> {
  while ((await (await nextControl(page))?.getAttribute("aria-disabled")) !== "false") {
    expect(await makeMove(page)).toBe(true);
  }
}
