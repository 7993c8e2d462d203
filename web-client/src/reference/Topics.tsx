import type { ComponentChildren } from "preact";

interface Props {
  /** Each is a heading and then its paragraphs. */
  topics: Record<string, readonly string[]>;
  picture: (topic: string) => ComponentChildren;
}

export function Topics({ topics, picture }: Props) {
  return (
    <div class="reference-columns">
      {Object.entries(topics).map(([topic, [heading, ...paragraphs]]) => (
        <section key={topic} class="card">
          <h2>{heading}</h2>
          {picture(topic)}
          {paragraphs.map((paragraph) => (
            <p key={paragraph}>{paragraph}</p>
          ))}
        </section>
      ))}
    </div>
  );
}
