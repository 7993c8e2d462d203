-- A player's gomoku style is a row of its own in styles, under the player's key with 'gomoku:' in front.

-- JSON: where each of the player's stones was expected, for the replay's heat map.
ALTER TABLE foresights ADD COLUMN expected TEXT;
