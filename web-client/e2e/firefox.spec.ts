// Playwright cannot drive Debian's Firefox, only its own build, so Puppeteer does it here.

import { expect } from "@playwright/test";
import { launch, type Page } from "puppeteer-core";
import { FIREFOX } from "./browsers";
import { CONTROLS } from "./player";
import { test } from "./server";

const TABLE = { rules: "m-league", clock: "off", pace: "instant", opponents: ["greedy", "greedy", "greedy"] };

/** Makes one move with the mouse, and says whether the game goes on. */
async function makeMove(page: Page): Promise<boolean> {
  const found = await page.waitForFunction(
    (all) => all.find((one) => document.querySelector(one)),
    { polling: "mutation" },
    CONTROLS,
  );
  const selector = (await found.jsonValue()) ?? "";
  if (selector === ".standings") return false;
  const box = await (await page.$$(selector)).at(-1)?.boundingBox();
  if (box) await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  return true;
}

test("a whole game and its review, in Firefox", async ({ server }) => {
  test.setTimeout(300_000);
  expect(FIREFOX, "Firefox is not on the PATH: install it, or set FIREFOX").toBeDefined();
  const browser = await launch({
    browser: "firefox",
    executablePath: FIREFOX,
    timeout: 120_000,
    defaultViewport: { width: 1280, height: 720 },
    extraPrefsFirefox: { "ui.prefersReducedMotion": 1, "intl.accept_languages": "en-GB" },
  });
  try {
    const [page, faults] = [await browser.newPage(), Array<unknown>()];
    // Firefox also reports a socket that the page closes while it is still opening, as on leaving the lobby.
    page.on("pageerror", (error) => String(error).includes("/ws/lobby") || faults.push(error));
    page.setDefaultTimeout(60_000);
    await page.evaluateOnNewDocument(
      (table) => localStorage.setItem("yomi.table", table),
      JSON.stringify(TABLE),
    );
    await page.goto(server.url);
    await (await page.waitForSelector("input[name=name]"))?.type("Guest\n");
    while (await makeMove(page));

    await page.waitForSelector(".standings ::-p-text(The seed matches the hash)");
    await page.click(".standings a[href^='/games/']");
    await page.waitForSelector(".tally ::-p-text(Same as Yomi)");
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
