import { RoomPage } from "./RoomPage";
import { Watching } from "./session";

export function WatchPage({ id }: { id: string }) {
  return (
    <Watching.Provider value={true}>
      <RoomPage id={id} />
    </Watching.Provider>
  );
}
