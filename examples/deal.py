"""Prints the hash of a game's seed, and one hand's wall.

usage: python3 deal.py SEED DEAL HONBA [SEATS]

DEAL counts from 0 for East 1, so South 1 is 4, or 3 if SEATS is 3.
"""

import hashlib
import itertools
import sys
from collections.abc import Iterator

seed, deal, honba = bytes.fromhex(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
seats = int(sys.argv[4]) if len(sys.argv) > 4 else 4


def words() -> Iterator[int]:
    for block in itertools.count():
        digest = hashlib.sha256(seed + bytes([deal, honba]) + block.to_bytes(2, "big")).digest()
        yield from (int.from_bytes(digest[i : i + 4], "big") for i in range(0, 32, 4))


wall = [f"{n}{suit}" for suit in "mps" for n in range(1, 10) for _ in range(4)]
wall += [honor for honor in "ESWNPFC" for _ in range(4)]
for five in ("5m", "5p", "5s"):  # Leave this loop out for a game with no red fives.
    wall.remove(five)
    wall.append(five + "r")
if seats == 3:
    wall = [tile for tile in wall if tile[1:2] != "m" or tile[0] in "19"]

stream = words()
for last in range(len(wall) - 1, 0, -1):
    choices = last + 1
    pick = next(word for word in stream if word < 0xFFFFFFFF // choices * choices) % choices
    wall[last], wall[pick] = wall[pick], wall[last]

print(hashlib.sha256(seed).hexdigest())
print(*wall)
