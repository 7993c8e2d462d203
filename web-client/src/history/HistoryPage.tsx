import { Empty } from "../site/content";
import { useMe } from "../site/me";
import { Loading, Page } from "../site/Page";
import { Link, signInPath } from "../site/router";
import { useSiteText } from "../site/text";
import { GameList } from "./GameList";
import { useHistoryText } from "./text";

export function HistoryPage() {
  const text = useHistoryText();
  const { history: title, signIn } = useSiteText();
  const me = useMe();
  const empty = (
    <Empty title={text.noGames}>
      <p>{text.gamesAppear}</p>
      <div class="buttons">
        <Link href="/" class="button primary">
          {text.play}
        </Link>
        {me === null && (
          <Link href={signInPath("/sign-in")} class="button">
            {signIn}
          </Link>
        )}
      </div>
    </Empty>
  );
  return (
    <Page title={title} width="medium">
      <h1>{title}</h1>
      <section class="card">
        {me ? <GameList player={me.id} empty={empty} /> : me === null ? empty : <Loading />}
      </section>
    </Page>
  );
}
