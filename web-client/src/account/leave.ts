import { visitor } from "../site/api";
import { navigate } from "../site/router";

/** Goes to the lobby signed out, once the server has ended the session. */
export function leave(): void {
  visitor.set(null);
  navigate("/");
}
