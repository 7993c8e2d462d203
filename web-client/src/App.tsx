import { useEffect } from "preact/hooks";
import { HomePage } from "./home/HomePage";
import { RoomPage } from "./room/RoomPage";
import { Message } from "./site/Page";
import { usePath } from "./site/router";
import { useSettings } from "./site/settings";
import { useSiteText } from "./site/text";

export function App() {
  const path = usePath();
  const { language } = useSettings();
  const text = useSiteText();
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);

  if (path === "/") return <HomePage />;
  const room = /^\/rooms\/([\w-]+)\/?$/.exec(path)?.[1];
  if (room) return <RoomPage key={room} id={room} />;
  return <Message title={text.noSuchPage} />;
}
