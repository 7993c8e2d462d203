import { useState } from "preact/hooks";
import { useLimitNames, useResultText } from "../riichi/results/text";
import { points } from "../riichi/terms";
import { DataTable } from "../site/content";
import { Choice } from "../site/fields";
import { FIGURES, type Payments } from "./data";
import { useReferenceText } from "./text";

type Winner = "nonDealer" | "dealer";

export function Scoring() {
  const text = useReferenceText();
  const { han } = useResultText();
  const limits = useLimitNames();
  const [winner, setWinner] = useState<Winner>("nonDealer");
  return (
    <div class="reference-pair">
      <section class="card">
        <h2>{text.payments}</h2>
        <Choice
          label={text.winner}
          value={winner}
          choices={["nonDealer", "dealer"]}
          names={text}
          onChange={setWinner}
        />
        <p class="muted">{winner === "dealer" ? text.dealerPayments : text.nonDealerPayments}</p>
        <DataTable label={text.payments}>
          <thead>
            <tr>
              <td />
              {FIGURES.scores[0]?.cells.map((cell) => (
                <th key={cell.han} scope="col" class="number">
                  {han(cell.han)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {FIGURES.scores.map(({ fu, cells }) => (
              <tr key={fu}>
                <th scope="row">{text.fu(fu)}</th>
                {cells.map((cell) => (
                  <td key={cell.han} class="number">
                    {cell.limit ? (
                      <span class="limit">{limits[cell.limit]}</span>
                    ) : (
                      <Paid {...cell} winner={winner} />
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </DataTable>
        <DataTable label={text.limits}>
          <tbody>
            {FIGURES.limits.map((cell, index) => (
              <tr key={cell.han}>
                <th scope="row" class="limit">
                  {cell.limit && limits[cell.limit]}
                </th>
                <td>{text.hanRange(cell.han, (FIGURES.limits[index + 1]?.han ?? Infinity) - 1)}</td>
                <td class="number">
                  <Paid {...cell} winner={winner} />
                </td>
              </tr>
            ))}
          </tbody>
        </DataTable>
      </section>
      <section class="card">
        <h2>{text.countingFu}</h2>
        <p>{text.fuIntro}</p>
        <DataTable label={text.countingFu}>
          <tbody>
            {text.fuRows.map(([what, fu]) => (
              <tr key={what}>
                <td>{what}</td>
                <td class="number">{fu}</td>
              </tr>
            ))}
          </tbody>
        </DataTable>
        <p>{text.fuExceptions}</p>
      </section>
    </div>
  );
}

function Paid({ ron, tsumo, winner }: Payments & { winner: Winner }) {
  const { each } = useReferenceText();
  const [small = 0, large = 0] = tsumo ?? [];
  const shares = winner === "dealer" ? each(points(large)) : `${points(small)}/${points(large)}`;
  return (
    <>
      {ron ? points(ron[Number(winner === "dealer")] ?? 0) : "–"}
      {tsumo && <small class="shares">{shares}</small>}
    </>
  );
}
