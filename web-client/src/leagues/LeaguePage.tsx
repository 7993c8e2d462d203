import { useEffect } from "preact/hooks";
import { Panel } from "../figures/layout";
import type { RoomInfo } from "../protocol";
import { hasOpenSeat } from "../room/session";
import { useRoomText } from "../room/text";
import { ActionButton } from "../site/ActionButton";
import { Link, navigate, roomPath, tournamentPath, watchPath } from "../site/router";
import { LeagueFrame, LoadLeague } from "./LeagueFrame";
import { ReportButton } from "./ScoreSheet";
import { SeasonChart } from "./SeasonChart";
import { Settings } from "./Settings";
import { Standings } from "./Standings";
import { useLeagueText } from "./text";
import type { LeagueView } from "./view";

export function LeaguePage({ id }: { id: string }) {
  return <LoadLeague id={id} refreshMs={5_000} Content={Season} />;
}

function Season({ view }: { view: LeagueView }) {
  const { id, is_tournament: isTournament, role, may_organise: mayOrganise, tables } = view.league;
  const text = useLeagueText();
  useEffect(() => {
    if (isTournament) navigate(tournamentPath(id) + location.search, { replace: true });
  }, [isTournament, id]);
  const openTable = async () => navigate(roomPath((await view.send<RoomInfo>("POST", "/tables")).id));

  const actions = (role !== null || mayOrganise) && (
    <>
      {role && <ActionButton label={text.openTable} look="primary" action={openTable} />}
      <ReportButton view={view} />
    </>
  );
  const content = (
    <>
      {tables.length > 0 && <Tables view={view} />}
      <Standings view={view} />
      <SeasonChart view={view} />
    </>
  );
  return (
    <LeagueFrame
      view={view}
      actions={actions}
      overview={{ title: text.standings, content }}
      settings={<Settings view={view} />}
    />
  );
}

function Tables({ view: { league } }: { view: LeagueView }) {
  const text = { ...useRoomText(), ...useLeagueText() };
  const way = (room: RoomInfo) => {
    if (room.you !== null) return { href: roomPath(room.id), label: text.back };
    if (league.role && hasOpenSeat(room)) return { href: roomPath(room.id), label: text.sit };
    return room.status === "playing" ? { href: watchPath(room.id), label: text.watch } : null;
  };
  return (
    <Panel title={text.tables}>
      <ul class="league-rows">
        {league.tables.map((room) => {
          const link = way(room);
          return (
            <li key={room.id}>
              <span>
                {room.seats.map((seat) => (seat.kind === "open" ? text.openSeat : seat.name)).join(" · ")}
              </span>
              {link && (
                <Link href={link.href} class="button small">
                  {link.label}
                </Link>
              )}
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
