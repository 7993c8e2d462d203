import { useEffect } from "preact/hooks";
import { SignInFirst } from "./account/SignInFirst";
import { HomePage } from "./home/HomePage";
import { RoomPage } from "./room/RoomPage";
import { WatchPage } from "./room/WatchPage";
import { useSite } from "./site/about";
import { api } from "./site/api";
import { lazy } from "./site/lazy";
import { useMe } from "./site/me";
import { Loading, Message } from "./site/Page";
import { usePath } from "./site/router";
import { findRoute, type Routes } from "./site/routes";
import { useSettings } from "./site/settings";
import { useSiteText } from "./site/text";
import { useTableCall } from "./tournaments/call";

const PuzzlesPage = lazy(async () => (await import("./puzzles/PuzzlesPage")).PuzzlesPage);

/** Each is also in the server's `PAGES`. All but the lobby and the table are fetched when first shown. */
const ROUTES: Routes = {
  "/": HomePage,
  "/rooms/{id}": RoomPage,
  "/watch/{id}": WatchPage,
  "/leaderboard": lazy(async () => (await import("./ratings/LeaderboardPage")).LeaderboardPage),
  "/leagues": lazy(async () => (await import("./leagues/LeaguesPage")).LeaguesPage),
  "/leagues/{id}": lazy(async () => (await import("./leagues/LeaguePage")).LeaguePage),
  "/tournaments/{id}": lazy(async () => (await import("./tournaments/TournamentPage")).TournamentPage),
  "/history": lazy(async () => (await import("./history/HistoryPage")).HistoryPage),
  "/games/{id}": lazy(async () => (await import("./replay/ReplayPage")).ReplayPage),
  "/review": lazy(async () => (await import("./uploads/UploadPage")).UploadPage),
  "/leaks": lazy(async () => (await import("./leaks/LeaksPage")).LeaksPage),
  "/puzzles": PuzzlesPage,
  "/puzzles/{id}": PuzzlesPage,
  "/lesson": lazy(async () => (await import("./lesson/LessonPage")).LessonPage),
  "/reference": lazy(async () => (await import("./reference/ReferencePage")).ReferencePage),
  "/players/{player}": lazy(async () => (await import("./profile/ProfilePage")).ProfilePage),
  "/sign-in": lazy(async () => (await import("./account/SignInPage")).SignInPage),
  "/sign-up": lazy(async () => (await import("./account/SignUpPage")).SignUpPage),
  "/account": lazy(async () => (await import("./account/AccountPage")).AccountPage),
  "/bots": lazy(async () => (await import("./bots/BotsPage")).BotsPage),
  "/admin/{id}": lazy(async () => (await import("./admin/AdminPage")).AdminPage),
};

export function App() {
  const path = usePath();
  const { language } = useSettings();
  const text = useSiteText();
  const site = useSite();
  const me = useMe();
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  useEffect(() => void api.site().catch(() => {}), []);
  useTableCall();

  if (site.require_sign_in && !me && !/^\/sign-(in|up)\/?$/.test(path)) {
    return me === null ? <SignInFirst title={site.name} reason={text.membersOnly} /> : <Loading />;
  }
  const route = findRoute(ROUTES, path);
  return route ? <route.Page key={route.id} id={route.id} /> : <Message title={text.noSuchPage} />;
}
