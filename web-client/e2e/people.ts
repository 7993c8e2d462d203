import { execFileSync } from "node:child_process";
import { expect, type Page } from "@playwright/test";
import type { Credentials } from "../src/protocol";
import { BINARY, type Server } from "./server";

export const PASSWORD = "three red fives";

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
