"""A bot for `yomi bot`, in mjai.app's form. It discards each tile that it draws, and passes on calls.

    YOMI_TOKEN=... yomi bot ws://127.0.0.1:8080/ws/validate -- python3 stdio_bot.py

Each line of input is a list of events, and gets one move in reply.
"""

import json
import sys
from typing import Any


def choose(last: dict[str, Any], seat: int) -> dict[str, Any]:
    if last["type"] == "tsumo" and last["actor"] == seat:
        return {"type": "dahai", "actor": seat, "pai": last["pai"], "tsumogiri": True}
    return {"type": "none"}


for line in sys.stdin:
    events = json.loads(line)
    if events[0]["type"] == "start_game":
        seat = events[0]["id"]
    print(json.dumps(choose(events[-1], seat)), flush=True)
