import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Face } from "../../protocol";
import { classes } from "../../site/classes";
import { useSettings } from "../../site/settings";
import { HIDDEN, isRed, kindOf } from "./kinds";
import { tileMark, tileName } from "./names";
import "./tile.css";

const FACES = import.meta.glob<string>("./faces/*.svg", { eager: true, import: "default" });

/** The kinds that stand out among the tiles below: the dora, and the one that the player points at. */
export const Highlights = createContext<{ dora: Face[]; pointed: Face | null } | null>(null);

/** Puts numbers on the tiles below, whatever the setting. */
export const NumberedTiles = createContext(false);

interface Props {
  tile: Face;
  sideways?: boolean;
  dimmed?: boolean;
  /** Added to the spoken name. */
  note?: string;
  class?: string;
}

/** A tile as wide as the CSS variable `--w`. */
export function Tile({ tile, sideways, dimmed, note, class: extra = "" }: Props) {
  const { language, tileNumbers } = useSettings();
  const numbered = useContext(NumberedTiles) || tileNumbers;
  const highlights = useContext(Highlights);
  const kind = kindOf(tile);
  const back = tile === HIDDEN;
  const face = FACES[`./faces/${tile}.svg`];
  const dora = !!highlights && (highlights.dora.includes(kind) || isRed(tile));
  return (
    <span
      class={classes(`tile ${extra}`, { sideways, dimmed, back, dora, twin: highlights?.pointed === kind })}
      role="img"
      aria-label={tileName(tile, language) + (note ? `, ${note}` : "")}
      data-tile={back ? undefined : tile}
    >
      <span class="face">
        {face && <img src={face} alt="" draggable={false} />}
        {numbered && !back && <span class="mark">{tileMark(tile)}</span>}
      </span>
    </span>
  );
}

export function Tiles({ tiles }: { tiles: readonly Face[] }) {
  return (
    <span class="tiles">
      {tiles.map((tile, index) => (
        <Tile key={index} tile={tile} />
      ))}
    </span>
  );
}
