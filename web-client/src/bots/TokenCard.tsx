import { useEffect, useRef } from "preact/hooks";
import type { BotCredentials } from "../protocol";
import { CopyLink } from "../site/CopyLink";
import { useBotText } from "./text";

export function TokenCard({ bot, onDone }: { bot: BotCredentials; onDone: () => void }) {
  const text = useBotText();
  const title = useRef<HTMLHeadingElement>(null);
  useEffect(() => title.current?.focus(), [bot]);
  const validation = `${location.origin.replace(/^http/, "ws")}/ws/validate`;
  return (
    <section class="card token-card">
      <h2 ref={title} tabIndex={-1}>
        {text.tokenOf(bot.name)}
      </h2>
      <p>{text.shownOnce}</p>
      <CopyLink label={text.token} url={bot.token} />
      <CopyLink label={text.tryIt} url={`YOMI_TOKEN=${bot.token} yomi bot ${validation} --player greedy`} />
      <div class="form-row">
        <button class="button primary" onClick={onDone}>
          {text.done}
        </button>
      </div>
    </section>
  );
}
