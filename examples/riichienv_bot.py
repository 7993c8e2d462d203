"""A RiichiLab bot. It reads only RiichiEnv's observation, and answers with a bare `Action.to_mjai()`.

    pip install riichienv websockets
    YOMI_TOKEN=... python3 riichienv_bot.py 'ws://127.0.0.1:8080/ws/validate?dialect=riichienv'
"""

import json
import os
import sys

from riichienv import Action, ActionType, Observation, calculate_shanten
from websockets.sync.client import connect


def choose(observation: Observation) -> Action:
    """Wins or declares riichi when it can, never calls, and discards toward tenpai."""
    legal = observation.legal_actions()
    for wanted in (ActionType.TSUMO, ActionType.RON, ActionType.RIICHI, ActionType.PASS):
        for action in legal:
            if action.action_type == wanted:
                return action
    # Of equal discards the last is an honor, if any is.
    discards = [action for action in reversed(legal) if action.action_type == ActionType.DISCARD]
    return min(discards, key=lambda action: calculate_shanten([t for t in observation.hand if t != action.tile]))


with connect(sys.argv[1], additional_headers={"Authorization": f"Bearer {os.environ['YOMI_TOKEN']}"}) as socket:
    for frame in map(json.loads, socket):
        match frame:
            case {"type": "request_action", "observation": encoded, "possible_actions": offered}:
                move = choose(Observation.deserialize_from_base64(encoded)).to_mjai()
                assert json.loads(move) in offered
                socket.send(move)
            case {"type": "request_action"}:
                sys.exit("The prompt has no observation: add ?dialect=riichienv to the URL.")
            case {"type": "end_game" | "error" | "validation_result"}:
                print(json.dumps(frame))
