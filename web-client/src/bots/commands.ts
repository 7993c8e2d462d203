export const WAYS = ["websocket", "stdio", "riichienv", "tcp"] as const;
export type Way = (typeof WAYS)[number];

/** The files of examples/, which the server has at /examples/. */
export const EXAMPLES: Record<Way, { file: string; packages?: string }> = {
  websocket: { file: "bot.py", packages: "websockets" },
  stdio: { file: "stdio_bot.py" },
  riichienv: { file: "riichienv_bot.py", packages: "riichienv websockets" },
  tcp: { file: "tcp_bot.py" },
};

/** The shell commands for a first, unrated game and for the ladder. */
export function commandsFor(way: Way, site: { origin: string; hostname: string }) {
  const python = `python3 ${EXAMPLES[way].file}`;
  const socket = `${site.origin.replace(/^http/, "ws")}/ws`;
  const tcp = `mjsonp://${site.hostname}:11600`;
  const commands: Record<Way, [string, string]> = {
    websocket: [`${python} ${socket}/validate`, `${python} ${socket}/ranked`],
    stdio: [`yomi bot ${socket}/validate -- ${python}`, `yomi bot ${socket}/ranked --games 10 -- ${python}`],
    riichienv: [
      `${python} "${socket}/validate?dialect=riichienv"`,
      `${python} "${socket}/ranked?dialect=riichienv"`,
    ],
    tcp: [`${python} ${tcp}/ROOM`, `${python} ${tcp}/ranked`],
  };
  const [first, ladder] = commands[way];
  return { first, ladder };
}
