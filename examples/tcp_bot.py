"""A bot for mjsonp over TCP. It wins when it can, and else discards each tile that it draws.

    YOMI_TOKEN=... python3 tcp_bot.py mjsonp://127.0.0.1:11600/ROOM

ROOM is a room's id, or `ranked`. Every line from the server gets one line in reply.
"""

import json
import os
import socket
import sys
from typing import Any
from urllib.parse import urlparse


def choose(event: dict[str, Any], seat: int | None) -> dict[str, Any]:
    wins = [move for move in event.get("possible_actions", []) if move["type"] == "hora"]
    if wins:
        return wins[0]
    if event["type"] == "tsumo" and event["actor"] == seat:
        return {"type": "dahai", "actor": seat, "pai": event["pai"], "tsumogiri": True}
    return {"type": "none"}


url = urlparse(sys.argv[1])
with socket.create_connection((url.hostname, url.port)) as link:
    seat = None
    for event in map(json.loads, link.makefile(encoding="utf-8")):
        match event:
            case {"type": "hello"}:
                reply = {"type": "join", "name": "example", "room": f"{url.path[1:]}_{os.environ['YOMI_TOKEN']}"}
            case {"type": "start_game", "id": seat}:
                reply = {"type": "none"}
            case {"type": "end_game" | "error"}:
                print(json.dumps(event))
                sys.exit(event["type"] == "error")
            case _:
                reply = choose(event, seat)
        link.sendall(json.dumps(reply).encode() + b"\n")
