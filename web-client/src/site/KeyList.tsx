export type KeyRow = [keys: string[], ...meanings: string[]];

export function KeyList({ rows }: { rows: KeyRow[] }) {
  return (
    <dl class="key-list">
      {rows.map(([keys, ...meanings]) => (
        <div key={keys[0]}>
          <dt>
            {keys.map((key) => (
              <kbd key={key}>{key}</kbd>
            ))}
          </dt>
          <dd>{meanings.join(" / ")}</dd>
        </div>
      ))}
    </dl>
  );
}
