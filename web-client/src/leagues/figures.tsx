/** `+42.3`, with a true minus sign. */
export function signed(points: number): string {
  const size = Math.abs(points).toLocaleString("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 });
  return size === "0.0" ? size : `${points < 0 ? "−" : "+"}${size}`;
}

export function score(points: number): string {
  return points.toLocaleString("en").replace("-", "−");
}

export function Points({ value }: { value: number }) {
  return <span class={value > 0 ? "gain" : value < 0 ? "loss" : undefined}>{signed(value)}</span>;
}

export function PlayerLink({ player, name }: { player: number; name: string }) {
  return (
    <span class="player-name">
      <a href={`#player-${player}`}>
        <bdi>{name}</bdi>
      </a>
    </span>
  );
}
