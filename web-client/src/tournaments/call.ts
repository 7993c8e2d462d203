import { useEffect } from "preact/hooks";
import type { TableCall } from "../protocol";
import { ApiError, request } from "../site/api";
import { navigate, roomPath } from "../site/router";
import { savedStore, useStore } from "../site/store";

const POLL_MS = 2_000;
const isText = (saved: unknown) => typeof saved === "string";

/** The tournament that the visitor has checked in to, if any, and the table that they were last taken to. */
const following = savedStore("yomi.tournament", { id: "", room: "" }, { id: isText, room: isText });

export function followTournament(id: string): void {
  if (following.value.id !== id) following.set({ id, room: "" });
}

async function answerCall(id: string): Promise<void> {
  const { room, is_entered: isEntered } = await request<TableCall>("GET", `/tournaments/${id}/call`);
  if (!room && !isEntered) following.set({ id: "", room: "" });
  // Only once for each table, so that they can still walk away from it.
  if (!room || room === following.value.room) return;
  following.set({ id, room });
  navigate(roomPath(room));
}

/** Takes the visitor to their table when a round starts, from any page. */
export function useTableCall(): void {
  const { id } = useStore(following);
  useEffect(() => {
    if (!id) return;
    const ask = () =>
      answerCall(id).catch((error: unknown) => {
        const isFinal = error instanceof ApiError && ["not_found", "unauthorized"].includes(error.code);
        if (isFinal) following.set({ id: "", room: "" });
      });
    // Of several tabs, only one in view takes the seat.
    const timer = setInterval(() => document.hidden || void ask(), POLL_MS);
    return () => clearInterval(timer);
  }, [id]);
}
