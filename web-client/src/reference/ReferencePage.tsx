import { useEffect, useState } from "preact/hooks";
import { Page } from "../site/Page";
import { Basics } from "./Basics";
import { Gomoku } from "./Gomoku";
import { Presets } from "./Presets";
import "./reference.css";
import { Sanma } from "./Sanma";
import { Scoring } from "./Scoring";
import { useReferenceText } from "./text";
import { YakuList } from "./YakuList";

/** By the fragment of the address that shows each. */
const PARTS = {
  basics: Basics,
  yaku: YakuList,
  scoring: Scoring,
  presets: Presets,
  sanma: Sanma,
  gomoku: Gomoku,
};
const NAMES = Object.keys(PARTS) as (keyof typeof PARTS)[];

export function ReferencePage() {
  const text = useReferenceText();
  const [fragment, setFragment] = useState(location.hash);
  useEffect(() => {
    const follow = () => setFragment(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const shown = NAMES.find((name) => `#${name}` === fragment) ?? "basics";
  const Part = PARTS[shown];
  return (
    <Page width="wide" title={text.title}>
      <h1>{text.title}</h1>
      <nav class="tabs snug" aria-label={text.title}>
        {NAMES.map((name) => (
          <a key={name} href={`#${name}`} aria-current={name === shown ? "page" : undefined}>
            {text[name]}
          </a>
        ))}
      </nav>
      <Part />
    </Page>
  );
}
