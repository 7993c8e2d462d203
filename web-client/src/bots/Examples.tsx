import { useState } from "preact/hooks";
import { CopyLink } from "../site/CopyLink";
import { Choice } from "../site/fields";
import { Icon } from "../site/Icon";
import { commandsFor, EXAMPLES, WAYS, type Way } from "./commands";
import { useBotText } from "./text";

/** A working bot for each way in, with the commands that run it. `token` is filled in while it is on show. */
export function Examples({ token = "TOKEN" }: { token?: string }) {
  const text = useBotText();
  const [way, setWay] = useState<Way>("websocket");
  const { file, packages } = EXAMPLES[way];
  const commands = commandsFor(way, location);
  const names = { websocket: "WebSocket", stdio: "stdio", riichienv: "RiichiLab", tcp: "TCP" };
  return (
    <section class="card bot-examples">
      <h2>{text.examples}</h2>
      <Choice label={text.way} value={way} choices={WAYS} names={names} onChange={setWay} />
      <p>{text[way]}</p>
      <div class="form-row">
        <a class="button" href={`/examples/${file}`} download={file}>
          <Icon name="download" />
          {file}
        </a>
      </div>
      {packages && <CopyLink label={text.install} url={`pip install ${packages}`} />}
      <CopyLink label={text.setToken} url={`export YOMI_TOKEN=${token}`} />
      <CopyLink label={way === "tcp" ? text.atRoom : text.validate} url={commands.first} />
      <CopyLink label={text.ladder} url={commands.ladder} />
      <p class="muted">
        {text.readMore}{" "}
        <a href="/docs/bots.md" target="_blank">
          {text.protocol}
        </a>
        {" · "}
        <a href="/docs/api.md" target="_blank">
          {text.messages}
        </a>
      </p>
    </section>
  );
}
