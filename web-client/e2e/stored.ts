import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { MjaiEvent } from "../src/protocol";
import { BINARY, type Server } from "./server";

export interface Stored {
  id: string;
  events: MjaiEvent[];
}

function commands(server: Server) {
  return {
    yomi: (command: string) =>
      execFileSync(BINARY, command.split(" "), { cwd: server.folder, stdio: "pipe" }),
    files: (folder: string) => readdirSync(join(server.folder, folder)).sort(),
    read: (...path: string[]) => readFileSync(join(server.folder, ...path), "utf8"),
  };
}

/** The text of an east-only arena game with the `random` player in seat 0. */
export function arenaRecord(server: Server): string {
  const { yomi, files, read } = commands(server);
  yomi("arena random greedy greedy greedy --games 4 --seed 5 --length east --logs logs");
  const records = files("logs").map((file) => read("logs", file));
  return records.find((text) => text.includes('"names":["random"')) ?? "";
}

/** Imports that game. `edit` may change the file's text first. */
export function importGame(server: Server, edit = (record: string) => record): Stored {
  const { yomi, files, read } = commands(server);
  writeFileSync(join(server.folder, "game.mjson"), edit(arenaRecord(server)));
  yomi("import game.mjson --database sqlite://yomi.db");
  yomi("export out --database sqlite://yomi.db");
  const [file = ""] = files("out");
  const lines = read("out", file).trimEnd().split("\n");
  return {
    id: /(\w+)\.mjson$/.exec(file)?.[1] ?? "",
    events: lines.map((line) => JSON.parse(line) as MjaiEvent),
  };
}
