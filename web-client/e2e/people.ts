import { execFileSync } from "node:child_process";
import { expect, type Page } from "@playwright/test";
import type { Credentials } from "../src/protocol";
import { BINARY, type Server } from "./server";

export const PASSWORD = "three red fives";
export const AWKWARD_NAME = `=<img src=x>"'&amp;東`;

async function enter(page: Page, path: string, data: object): Promise<string> {
  const response = await page.request.post(path, { data });
  await expect(response).toBeOK();
  return ((await response.json()) as Credentials).token;
}

// Each of these gives the page its cookie, for the next `goto`, and returns the token.

export const becomeGuest = (page: Page, name: string) => enter(page, "/api/guests", { name });

export const becomeMember = (page: Page, name: string) =>
  enter(page, "/api/members", { name, password: PASSWORD });

export function becomeAdmin(page: Page, server: Server, name: string): Promise<string> {
  execFileSync(BINARY, ["admin", "create", name, "--database", server.database], { input: PASSWORD });
  return enter(page, "/api/sessions", { name, password: PASSWORD });
}

/** On the sign-in page. */
export async function signIn(page: Page, name: string, password: string): Promise<void> {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

/** Goes ahead in the open dialog, and waits until that has worked. */
export async function confirm(page: Page, action: string): Promise<void> {
  const ahead = page.getByRole("dialog").getByRole("button", { name: action, exact: true });
  await ahead.click();
  await expect(ahead).toBeHidden();
}
