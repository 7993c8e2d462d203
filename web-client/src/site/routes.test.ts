import { expect, test } from "vitest";
import { findRoute } from "./routes";

const [Home, Profile] = [() => null, () => null];
const routes = { "/": Home, "/players/{player}": Profile };

test("a path finds its page, which gets the decoded id", () => {
  expect(findRoute(routes, "/")).toEqual({ Page: Home, id: "" });
  expect(findRoute(routes, "/players/ai%3Auct/")).toEqual({ Page: Profile, id: "ai:uct" });
});

test.each(["/players", "/players/1/2", "/players/%ff", "/other"])("%s is no page", (path) => {
  expect(findRoute(routes, path)).toBeNull();
});
