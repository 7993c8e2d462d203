import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "./accessibility";
import { AWKWARD_NAME, becomeGuest, becomeMember, confirm, PASSWORD, signIn } from "./people";
import { button } from "./player";
import { BINARY, test } from "./server";

const menu = (page: Page) => page.getByRole("navigation", { name: "Site" });

test("a guest signs up, changes their password, takes their data and deletes it", async ({
  page,
  friend,
}) => {
  await becomeGuest(page, AWKWARD_NAME);
  const room = await page.request.post("/api/rooms", { data: { seats: ["me", "open", "open", "open"] } });
  await page.goto("/account");
  await page.getByRole("link", { name: "Create account" }).click();
  await expect(page.getByLabel("Name")).toHaveValue(AWKWARD_NAME);
  await expectAccessible(page);
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: `${AWKWARD_NAME} Member` })).toBeVisible();
  await expect(menu(page).getByRole("link", { name: AWKWARD_NAME })).toBeVisible();
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  expect(await page.evaluate(() => document.cookie)).toBe("");
  await expectAccessible(page);

  await friend.goto("/sign-in?next=/account");
  await signIn(friend, AWKWARD_NAME, PASSWORD);
  await expect(button(friend, "Sign out everywhere")).toBeVisible();
  await page.getByLabel("Current password").fill(PASSWORD);
  await page.getByLabel("New password").fill("another password");
  await button(page, "Change password").click();
  await expect(page.getByRole("status")).toContainText("Changed");
  await friend.reload();
  await expect(menu(friend).getByRole("link", { name: "Sign in" })).toBeVisible();

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download" }).click();
  expect(JSON.parse(readFileSync(await (await download).path(), "utf8"))).toMatchObject({
    account: { name: AWKWARD_NAME, kind: "member" },
    games: [{ id: ((await room.json()) as { id: string }).id }],
  });

  await button(page, "Delete account").click();
  const password = page.getByRole("dialog").getByLabel("Password", { exact: true });
  await password.fill(PASSWORD);
  await button(page, "Delete for good").click();
  await expect(page.getByRole("alert")).toHaveText("The password is wrong.");
  await password.fill("another password");
  await confirm(page, "Delete for good");
  await menu(page).getByRole("link", { name: "Sign in" }).click();
  await signIn(page, AWKWARD_NAME, "another password");
  await expect(page.getByRole("alert")).toHaveText("The name or the password is wrong.");
  await expectAccessible(page);
});

test("on a phone and in Japanese, a member is told of a mistake, signs in and signs out", async ({
  page,
  friend,
}) => {
  await becomeMember(friend, "美香");
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto("/sign-up?next=//other.example");
  await button(page, "日本語").click();
  await page.getByLabel("名前").fill("美 香");
  await page.getByLabel("パスワード", { exact: true }).fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toHaveText("その名前はメンバー、ボット、またはAIが使っています。");

  await page.getByRole("main").getByRole("link", { name: "ログイン" }).click();
  await expect(page.getByRole("heading", { name: "ログイン" })).toBeVisible();
  await page.getByLabel("名前").fill("美香");
  await page.getByLabel("パスワード", { exact: true }).fill(PASSWORD);
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/");
  await button(page, "メニュー").click();
  await page.getByRole("link", { name: "アカウント", exact: true }).click();
  await button(page, "ログアウト").click();
  await expect(page).toHaveURL("/");
  expect((await page.request.get("/api/me")).status()).toBe(401);
});

test("a bot's author gets a token once, with a command that plays", async ({ page }) => {
  await becomeMember(page, "Author");
  await page.goto("/bots");
  await expect(page.getByText("You have no bots yet")).toBeVisible();
  await page.getByLabel("Name of a new bot").fill(AWKWARD_NAME);
  await button(page, "Create bot").click();
  await expect(page.getByRole("heading", { name: `The token of ${AWKWARD_NAME}` })).toBeFocused();
  await expectAccessible(page);

  const token = await page.getByLabel("Token", { exact: true }).inputValue();
  const [variable, program, ...args] = (await page.getByLabel("Try it").inputValue()).split(" ");
  expect([variable, program]).toEqual([`YOMI_TOKEN=${token}`, "yomi"]);
  const { stdout } = await promisify(execFile)(BINARY, args, { env: { YOMI_TOKEN: token } });
  expect(stdout).toContain("Finished in place");

  // The example that the page offers passes validation with the command beside it.
  await page.getByRole("radio", { name: "stdio" }).check();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "stdio_bot.py" }).click(),
  ]);
  const folder = test.info().outputPath();
  await download.saveAs(`${folder}/${download.suggestedFilename()}`);
  const example = (await page.getByLabel("First validate it").inputValue()).split(" ").slice(1);
  const env = { PATH: process.env.PATH, YOMI_TOKEN: token };
  expect((await promisify(execFile)(BINARY, example, { cwd: folder, env })).stdout).toContain(
    "Validation passed",
  );

  await page.reload();
  await expect(page.getByRole("link", { name: AWKWARD_NAME })).toBeVisible();
  await expect(page.getByLabel("Token", { exact: true })).toBeHidden();
  await button(page, "New token").click();
  await confirm(page, "New token");
  await expect(page.getByLabel("Token", { exact: true })).not.toHaveValue(token);
  await button(page, "Revoke").click();
  await confirm(page, "Revoke");
  await expect(page.getByText("No token")).toBeVisible();
  await button(page, "Delete").click();
  await confirm(page, "Delete");
  await expect(page.getByText("You have no bots yet")).toBeVisible();
});
