import { useState } from "preact/hooks";
import { SignInFirst } from "../account/SignInFirst";
import type { BotCredentials, BotInfo } from "../protocol";
import { request } from "../site/api";
import { Empty } from "../site/content";
import { ErrorLine, NameField } from "../site/fields";
import { useMe } from "../site/me";
import { Loading, Page } from "../site/Page";
import { useResource, useSubmission } from "../site/requests";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";
import { BotRow } from "./BotRow";
import "./bots.css";
import { Examples } from "./Examples";
import { useBotText } from "./text";
import { TokenCard } from "./TokenCard";

const MOST_BOTS = 10;

export function BotsPage() {
  const text = { ...useSiteText(), ...useBotText() };
  const me = useMe();
  if (me === undefined) return <Loading />;
  if (me === null) return <SignInFirst title={text.bots} reason={text.intro} />;
  return (
    <Page width="medium" title={text.bots}>
      <h1>{text.bots}</h1>
      <p>{text.intro}</p>
      {me.kind === "guest" && (
        <p>
          {text.guestWarning} <Link href={signInPath("/sign-up")}>{text.signUp}</Link>
        </p>
      )}
      <OwnBots key={me.id} />
    </Page>
  );
}

function OwnBots() {
  const text = useBotText();
  const { value: bots, error, reload } = useResource<BotInfo[]>("/bots");
  const [issued, setIssued] = useState<BotCredentials>();
  // A token that is on show stays until it is dismissed, or stops working.
  const changed = (id: number, fresh?: BotCredentials) => {
    setIssued((shown) => fresh ?? (shown?.id === id ? undefined : shown));
    reload();
  };
  return (
    <>
      {issued && <TokenCard bot={issued} onDone={() => setIssued(undefined)} />}
      <section class="card">
        <h2>{text.yourBots}</h2>
        <ErrorLine error={error} />
        {bots?.length === 0 && <Empty title={text.none}>{text.noneHint}</Empty>}
        {!!bots?.length && (
          <ul class="bot-list">
            {bots.map((bot) => (
              <BotRow key={bot.id} bot={bot} onChange={(fresh) => changed(bot.id, fresh)} />
            ))}
          </ul>
        )}
        {bots && bots.length < MOST_BOTS && <NewBot onCreated={(bot) => changed(bot.id, bot)} />}
        {bots && bots.length >= MOST_BOTS && <p class="muted">{text.full(MOST_BOTS)}</p>}
      </section>
      <Examples token={issued?.token} />
    </>
  );
}

function NewBot({ onCreated }: { onCreated: (bot: BotCredentials) => void }) {
  const text = useBotText();
  const [name, setName] = useState("");
  const { busy, error, submit } = useSubmission();
  const create = (event: Event) => {
    event.preventDefault();
    submit(async () => {
      onCreated(await request<BotCredentials>("POST", "/bots", { name }));
      setName("");
    });
  };
  return (
    <>
      <form class="form-row" onSubmit={create}>
        <NameField label={text.botName} autocomplete="off" name={name} onChange={setName} />
        <button class="button primary" disabled={busy}>
          {text.create}
        </button>
      </form>
      <ErrorLine error={error} words={{ conflict: text.taken }} />
    </>
  );
}
