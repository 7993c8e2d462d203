import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";

const PROJECT = resolve(import.meta.dirname, "../..");
export const BINARY = resolve(PROJECT, process.env.YOMI_BIN ?? "target/debug/yomi");

/** No test has a second person to wait for in a queue. */
const QUICK = ["--queue-wait", "1"];

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** A real `yomi serve` with a database of its own. */
export class Server {
  readonly url: string;
  readonly folder = mkdtempSync(join(tmpdir(), "yomi-browser-"));
  readonly database = `sqlite://${join(this.folder, "yomi.db")}`;
  private process: ChildProcess | undefined;

  constructor(private readonly address: string) {
    this.url = `http://${address}`;
  }

  async start(...flags: string[]): Promise<void> {
    if (!existsSync(BINARY)) throw new Error(`${BINARY} is missing: run cargo build, or set YOMI_BIN`);
    this.process = spawn(
      BINARY,
      ["serve", "--listen", this.address, "--database", this.database, ...QUICK, ...flags],
      {
        // At its usual priority, learning would wait for everything else on a busy machine.
        env: { ...process.env, YOMI_NICE: "0" },
        stdio: "ignore",
      },
    );
    await expect(async () => expect((await fetch(`${this.url}/healthz`)).ok).toBe(true)).toPass({
      timeout: 30_000,
      intervals: [50],
    });
  }

  async kill(): Promise<void> {
    if (this.process?.kill("SIGKILL")) await once(this.process, "exit");
  }
}

/** Collects what no page may cause: an exception, a breach of the content security policy, a request to another site. */
function watchForFaults(page: Page, origin: string, faults: string[]): void {
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  page.on("request", (request) => {
    if (!request.url().startsWith(origin) && !request.url().startsWith("data:")) faults.push(request.url());
  });
}

export const test = base.extend<{ server: Server; friend: Page }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  server: async ({}, provide) => {
    const server = new Server(`127.0.0.1:${await freePort()}`);
    try {
      await server.start();
      await provide(server);
    } finally {
      await server.kill();
      rmSync(server.folder, { recursive: true });
    }
  },
  baseURL: ({ server }, provide) => provide(server.url),
  page: async ({ page, server }, provide) => {
    const faults: string[] = [];
    watchForFaults(page, server.url, faults);
    await provide(page);
    expect(faults).toEqual([]);
  },
  /** A second person, with cookies of their own. */
  friend: async ({ browser }, provide) => {
    const context = await browser.newContext();
    await provide(await context.newPage());
    await context.close();
  },
});
