import type { ComponentType } from "preact";
import { Loading } from "./Page";
import { useLoad } from "./requests";
import { useSiteText } from "./text";

/** A component whose code is fetched when it is first shown. */
export function lazy<P extends object>(load: () => Promise<ComponentType<P>>): ComponentType<P> {
  let Loaded: ComponentType<P> | undefined;
  const fetchCode = async () => (Loaded ??= await load());
  return function Lazy(props: P) {
    const text = useSiteText();
    const { error } = useLoad(fetchCode);
    if (Loaded) return <Loaded {...props} />;
    if (!error) return <Loading />;
    // After an upgrade of the server the old files are gone, and only a reload finds the new ones.
    return (
      <div class="empty" role="alert">
        <p>{text.unreachable}</p>
        <button class="button" onClick={() => location.reload()}>
          {text.reload}
        </button>
      </div>
    );
  };
}
