import { visitor } from "../site/api";
import { navigate } from "../site/router";

/** Goes to the lobby as nobody, once the server has ended the session. */
export function leave(): void {
  visitor.set(null);
  navigate("/");
}
