"""A whole Yomi bot: it wins or declares riichi when it can, and else discards its loneliest tile."""

import json
import os
import sys

from websockets.sync.client import connect


def closeness(tile: str, hand: list[str]) -> int:
    """How well the tile goes with the rest of the hand."""
    if len(tile) == 1:
        return 3 * hand.count(tile)
    return sum(max(0, 3 - abs(int(t[0]) - int(tile[0]))) for t in hand if t[1:2] == tile[1])


with connect(sys.argv[1], additional_headers={"Authorization": f"Bearer {os.environ['YOMI_TOKEN']}"}) as socket:
    for event in map(json.loads, socket):
        match event:
            case {"type": "start_game", "id": id_}:
                seat = id_
            case {"type": "start_kyoku", "tehais": hands}:
                hand = hands[seat]
            case {"type": "tsumo", "actor": actor, "pai": tile} if actor == seat:
                hand.append(tile)
            case {"type": "dahai", "actor": actor, "pai": tile} if actor == seat:
                hand.remove(tile)
            case {"type": "request_action", "possible_actions": moves, "request_id": request_id}:
                eager = [move for kind in ("hora", "reach", "none") for move in moves if move["type"] == kind]
                discards = [move for move in moves if move["type"] == "dahai"]
                move = eager[0] if eager else min(discards, key=lambda move: closeness(move["pai"], hand))
                socket.send(json.dumps({**move, "request_id": request_id}))
            case {"type": "end_game" | "error" | "validation_result"}:
                print(json.dumps(event))
