import { Columns, Panel } from "../figures/layout";
import type { LeaguePlayer, PlayerLink as Linking, RoleChange } from "../protocol";
import { ActionButton, ConfirmButton } from "../site/ActionButton";
import { Empty } from "../site/content";
import { CopyLink } from "../site/CopyLink";
import { ErrorLine } from "../site/fields";
import { useMe } from "../site/me";
import { KindBadge } from "../site/PlayerName";
import { useSubmission } from "../site/requests";
import { PlayerLink } from "./figures";
import { useLeagueText } from "./text";
import { type LeagueView, playerOf } from "./view";

export function Players({ view }: { view: LeagueView }) {
  const { players, invitation } = view.league;
  const text = useLeagueText();
  const members = players.filter((player) => player.role);
  const names = players.filter((player) => player.account === null && player.kind !== "ai");
  return (
    <Columns>
      <Panel title={text.members}>
        {invitation && (
          <>
            <CopyLink
              label={text.inviteLink}
              url={`${location.origin}${location.pathname}?invitation=${invitation}`}
            />
            <div>
              <ConfirmButton label={text.renewInvitation} action={() => view.send("POST", "/invitation")}>
                <p>{text.renewalIs}</p>
              </ConfirmButton>
            </div>
          </>
        )}
        {members.length === 0 && <Empty title={text.noMembers} />}
        <ul class="league-rows">
          {members.map((member) => (
            <Member key={member.id} view={view} member={member} />
          ))}
        </ul>
      </Panel>
      {names.length > 0 && (
        <Panel title={text.otherNames}>
          <p class="muted">{text.otherNamesAre}</p>
          <ul class="league-rows">
            {names
              .toSorted((a, b) => a.name.localeCompare(b.name))
              .map((name) => (
                <BareName key={name.id} view={view} name={name} members={members} />
              ))}
          </ul>
        </Panel>
      )}
    </Columns>
  );
}

function Member({ view, member }: { view: LeagueView; member: LeaguePlayer }) {
  const text = useLeagueText();
  const isMe = useMe()?.id === member.account;
  const [path, isOrganiser] = [`/members/${member.id}`, member.role === "organiser"];
  const change: RoleChange = { role: isOrganiser ? "member" : "organiser" };
  return (
    <li>
      <span class="named">
        <PlayerLink player={member.id} name={member.name} />
        <KindBadge kind={member.kind} />
        {isOrganiser && <span class="badge rated">{text.organiser}</span>}
      </span>
      <div class="row-actions">
        {view.league.may_organise && member.kind === "human" && !isMe && (
          <ActionButton
            label={isOrganiser ? text.demote : text.promote}
            action={() => view.send("PUT", path, change)}
          />
        )}
        {(view.league.may_organise || isMe) && (
          <ConfirmButton
            label={isMe ? text.leave : text.remove}
            title={member.name}
            action={() => view.send("DELETE", path)}
          >
            <p>{text.resultsStay}</p>
          </ConfirmButton>
        )}
      </div>
    </li>
  );
}

function BareName({
  view,
  name,
  members,
}: {
  view: LeagueView;
  name: LeaguePlayer;
  members: LeaguePlayer[];
}) {
  const text = useLeagueText();
  const { error, submit } = useSubmission();
  const linked = playerOf(view.league, name.linked_to);
  const link = (to: string) =>
    submit(() =>
      view.send("PUT", `/players/${name.id}/link`, { to: to ? Number(to) : null } satisfies Linking),
    );
  return (
    <li>
      <PlayerLink player={name.linked_to ?? name.id} name={name.name} />
      {view.league.may_organise ? (
        <select
          aria-label={text.memberFor(name.name)}
          value={linked?.id ?? ""}
          onChange={(event) => link(event.currentTarget.value)}
        >
          <option value="">{text.notLinked}</option>
          {[...new Set([...members, ...(linked ? [linked] : [])])].map((member) => (
            <option key={member.id} value={member.id}>
              {member.name}
            </option>
          ))}
        </select>
      ) : (
        linked && <bdi class="muted">→ {linked.name}</bdi>
      )}
      <ErrorLine error={error} />
    </li>
  );
}
