const PATHS = {
  home: "M4 11l8-7 8 7M6 10v10h4v-6h4v6h4V10",
  settings: "M4 7h9m4 0h3M4 17h3m4 0h9M15 4v6M9 14v6",
  help: "M8.5 9a3.5 3.5 0 1 1 5.5 2.9c-1.2.8-2 1.4-2 3.1M12 19v.1",
  menu: "M4 7h16M4 12h16M4 17h16",
  person: "M12 12a4 4 0 1 0 0-8 4 4 0 0 0 0 8M5 20c1-3.5 3.5-5 7-5s6 1.5 7 5",
  speech: "M4 5h16v11h-9l-4 4v-4H4z",
  eye: "M2.5 12c2-4 5.2-6.5 9.5-6.5s7.5 2.5 9.5 6.5c-2 4-5.2 6.5-9.5 6.5S4.5 16 2.5 12M12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5",
  close: "M6 6l12 12M18 6L6 18",
  check: "M5 12.5l4.5 4.5L19 7",
  download: "M12 4v11m-5-4l5 5 5-5M5 20h14",
  first: "M7 6v12M17 6l-6 6 6 6",
  rewind: "M11.5 6l-6 6 6 6M18.5 6l-6 6 6 6",
  back: "M15 6l-6 6 6 6",
  play: "M9 6l9 6-9 6z",
  pause: "M7.5 6h2v12h-2zM14.5 6h2v12h-2z",
  forward: "M9 6l6 6-6 6",
  skip: "M12.5 6l6 6-6 6M5.5 6l6 6-6 6",
  last: "M17 6v12M7 6l6 6-6 6",
  shield: "M12 3l7 3v6c0 4-3 7-7 9-4-2-7-5-7-9V6z",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton(props: { icon: IconName; label: string; onClick: () => void }) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={props.label}
      title={props.label}
      onClick={props.onClick}
    >
      <Icon name={props.icon} />
    </button>
  );
}
