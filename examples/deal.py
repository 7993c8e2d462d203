"""Prints the hash of a game's seed, and one hand's wall.

usage: python3 deal.py SEED DEAL HONBA, where DEAL is 0 for East 1 and 4 for South 1
"""

import hashlib
import itertools
import sys
from collections.abc import Iterator

seed, deal, honba = bytes.fromhex(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])


def words() -> Iterator[int]:
    for block in itertools.count():
        digest = hashlib.sha256(seed + bytes([deal, honba]) + block.to_bytes(2, "big")).digest()
        yield from (int.from_bytes(digest[i : i + 4], "big") for i in range(0, 32, 4))


wall = [f"{n}{suit}" for suit in "mps" for n in range(1, 10) for _ in range(4)]
wall += [honor for honor in "ESWNPFC" for _ in range(4)]
for five in ("5m", "5p", "5s"):  # Leave this loop out for a game with no red fives.
    wall.remove(five)
    wall.append(five + "r")

stream = words()
for last in range(135, 0, -1):
    choices = last + 1
    pick = next(word for word in stream if word < 0xFFFFFFFF // choices * choices) % choices
    wall[last], wall[pick] = wall[pick], wall[last]

print(hashlib.sha256(seed).hexdigest())
print(*wall)
