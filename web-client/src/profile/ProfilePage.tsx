import { useCallback, useState } from "preact/hooks";
import { Columns, Panel } from "../figures/layout";
import { GameList } from "../history/GameList";
import type { GameKind, Profile } from "../protocol";
import { useGameNames } from "../room/summary";
import { useRoomText } from "../room/text";
import { hasCode, request } from "../site/api";
import { Empty } from "../site/content";
import { Choice } from "../site/fields";
import { useMe } from "../site/me";
import { Loading, Message, Page } from "../site/Page";
import { useLoad } from "../site/requests";
import { Link, playerPath } from "../site/router";
import { useErrorText } from "../site/text";
import { CareerFigures, CareerTrend } from "./Career";
import { DoublePanel } from "./DoublePanel";
import "./profile.css";
import { RatingPanel } from "./RatingPanel";
import { Reading } from "./Reading";
import { useProfileText } from "./text";

const RECENT_GAMES = 5;

export function ProfilePage({ id }: { id: string }) {
  const text = useProfileText();
  const describe = useErrorText();
  const { value: profile, error } = useLoad(useCallback(() => request<Profile>("GET", playerPath(id)), [id]));
  if (error) return <Message title={hasCode(error, "not_found") ? text.noSuchPlayer : describe(error)} />;
  return (
    <Page title={profile?.name} width="wide">
      {profile ? <Content profile={profile} /> : <Loading />}
    </Page>
  );
}

function Content({ profile }: { profile: Profile }) {
  const text = useProfileText();
  const [label, names] = [useRoomText().game, useGameNames()];
  const me = useMe();
  const [chosen, choose] = useState<GameKind>();
  const { player, careers, aliases } = profile;
  const career = careers.find((career) => career.game === chosen) ?? careers[0];
  const choices = careers.map((career) => career.game);
  const game = career?.game ?? "riichi";
  return (
    <>
      <div class="heading profile-heading">
        <div>
          <h1>
            <bdi>{profile.name}</bdi>
          </h1>
          <p>
            <span class="badge">{text[profile.kind]}</span>
            {aliases.length > 0 && <span>{text.aliases}</span>}
            {aliases.map((alias) => (
              <bdi key={alias}>{alias}</bdi>
            ))}
          </p>
        </div>
        {choices.length > 1 && <Choice {...{ label, choices, names }} value={game} onChange={choose} />}
      </div>
      {career ? (
        <>
          <CareerFigures career={career} />
          <Columns>
            <CareerTrend key={game} career={career} />
            {profile.kind !== "imported" && <RatingPanel player={player} game={game} />}
          </Columns>
        </>
      ) : (
        <section class="card">
          <Empty title={text.noGames}>
            {profile.own && (
              <Link href="/" class="button primary">
                {text.play}
              </Link>
            )}
          </Empty>
        </section>
      )}
      {profile.style_visible && <Reading key={game} player={player} game={game} own={profile.own} />}
      {me && game === "riichi" && <DoublePanel profile={profile} />}
      {career && (
        <Panel title={text.recent}>
          <GameList
            player={player}
            game={game}
            limit={RECENT_GAMES}
            empty={
              <Empty title={text.noPublicGames}>
                <p>{text.privateGames}</p>
              </Empty>
            }
          />
        </Panel>
      )}
    </>
  );
}
