import { useState } from "preact/hooks";
import { DELETION_TIMEOUT_MS } from "../account/OwnData";
import type { BotCredentials, BotInfo } from "../protocol";
import { request } from "../site/api";
import { Confirm } from "../site/Confirm";
import { Link, playerPath } from "../site/router";
import { useBotText } from "./text";

type Step = "renew" | "revoke" | "remove";

/** `onChange` gets the bot's new token, if it has been given one. */
export function BotRow({ bot, onChange }: { bot: BotInfo; onChange: (issued?: BotCredentials) => void }) {
  const text = useBotText();
  const [asking, setAsking] = useState<Step | null>(null);
  const path = `/bots/${bot.id}`;
  const steps: Record<Step, () => Promise<BotCredentials | undefined>> = {
    renew: () => request("POST", `${path}/token`),
    revoke: () => request("DELETE", `${path}/token`),
    remove: () => request("DELETE", path, undefined, DELETION_TIMEOUT_MS),
  };
  const offered: Step[] = bot.has_token ? ["renew", "revoke", "remove"] : ["renew", "remove"];
  return (
    <li>
      <p>
        <Link href={playerPath(bot.id)}>
          <bdi>{bot.name}</bdi>
        </Link>{" "}
        {!bot.has_token && <span class="badge">{text.noToken}</span>}
      </p>
      <div class="row-actions">
        {offered.map((step) => (
          <button key={step} class="button small" onClick={() => setAsking(step)}>
            {text[step]}
          </button>
        ))}
      </div>
      {asking && (
        <Confirm
          title={`${text[asking]}: ${bot.name}`}
          action={text[asking]}
          harmless={asking === "renew"}
          onConfirm={() => steps[asking]().then(onChange)}
          onClose={() => setAsking(null)}
        >
          <p>{text[`${asking}Explained`]}</p>
        </Confirm>
      )}
    </li>
  );
}
