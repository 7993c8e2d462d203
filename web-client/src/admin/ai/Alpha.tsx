import { useState } from "preact/hooks";
import { hundredths, whole } from "../../figures/formats";
import { Panel } from "../../figures/layout";
import { useFigureText } from "../../figures/text";
import type { AiFigures } from "../../protocol";
import { DataTable, Empty } from "../../site/content";
import { Download, Select } from "../dashboard/controls";
import { useAiText } from "./text";

const HANDS = [1, 2, 3, 4, 5, 6, 7, 8, null];

export function Alpha({ players, csv }: { players: AiFigures[]; csv: string }) {
  const text = { ...useFigureText(), ...useAiText() };
  const [chosen, choose] = useState("");
  const withAlpha = players.filter(({ alpha }) => alpha.length > 0);
  const player = withAlpha.find(({ spec }) => spec === chosen) ?? withAlpha[0];
  if (!player) {
    return (
      <Panel title={text.alpha}>
        <Empty title={text.noAlpha} />
      </Panel>
    );
  }
  const cell = (hand: number | null, place: number) => {
    const used = player.alpha.find((cell) => cell.hand === hand && cell.place === place);
    return (
      <td key={place} class="shaded" style={{ background: `rgb(150 105 20 / ${0.85 * (used?.alpha ?? 0)})` }}>
        {used ? hundredths(used.alpha) : "–"}
        {used && <small>{text.hands(whole(used.hands))}</small>}
      </td>
    );
  };
  return (
    <Panel title={text.alpha} actions={<Download path={csv} what={text.alpha} />}>
      {withAlpha.length > 1 && (
        <Select
          label={text.ai}
          value={player.spec}
          choices={withAlpha.map(({ spec }) => spec)}
          onChange={choose}
        />
      )}
      <DataTable label={text.alpha}>
        <thead>
          <tr>
            <th>{withAlpha.length > 1 ? text.situation : player.spec}</th>
            {text.ranks.map((rank) => (
              <th key={rank} class="shaded">
                {rank}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {HANDS.filter((hand) => player.alpha.some((cell) => cell.hand === hand)).map((hand) => (
            <tr key={hand ?? 0}>
              <th scope="row">{hand ? text.hand(hand) : text.dealer}</th>
              {text.ranks.map((_, index) => cell(hand, index + 1))}
            </tr>
          ))}
        </tbody>
      </DataTable>
      <p class="muted">{text.alphaNote}</p>
    </Panel>
  );
}
