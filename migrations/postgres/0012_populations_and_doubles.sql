-- What the people of one kind of game have in common, which their styles are measured from.
CREATE TABLE populations (
    kind       TEXT PRIMARY KEY NOT NULL,
    revision   BIGINT NOT NULL, -- counts the writes, so that none is made from an outdated read
    models     TEXT NOT NULL,   -- a digest of the weights that all styles were learned with; '' if they differ
    population BYTEA NOT NULL   -- starts with its format's version
);
-- Earlier riichi styles knew no population, so they are to be learned again.
INSERT INTO populations (kind, revision, models, population)
SELECT 'riichi', 1, '', ''::BYTEA WHERE EXISTS (SELECT 1 FROM styles WHERE player NOT LIKE 'gomoku:%');

ALTER TABLE styles ADD COLUMN kind TEXT NOT NULL DEFAULT 'riichi';
ALTER TABLE styles ADD COLUMN games BIGINT NOT NULL DEFAULT 0;
UPDATE styles SET
    kind = CASE WHEN player LIKE 'gomoku:%' THEN 'gomoku' ELSE 'riichi' END,
    games = (SELECT coalesce(max(games_before) + 1, 0) FROM foresights WHERE foresights.player = styles.player);
CREATE INDEX styles_by_games ON styles (kind, games);

-- 1 if the clock or an AI made many of an account's moves.
ALTER TABLE seats ADD COLUMN was_absent BIGINT NOT NULL DEFAULT 0;

-- JSON: why the version went live or not.
ALTER TABLE model_versions ADD COLUMN verdict TEXT;
-- From 0 to 1, and when the process that trains last said so.
ALTER TABLE trainings ADD COLUMN progress DOUBLE PRECISION NOT NULL DEFAULT 0;
ALTER TABLE trainings ADD COLUMN reported_at BIGINT NOT NULL DEFAULT 0;

-- 1 if others may seat the member's double.
ALTER TABLE accounts ADD COLUMN shares_double BIGINT NOT NULL DEFAULT 0;
-- Whom the seat's AI imitates, if `ai` is 'double'.
ALTER TABLE seats ADD COLUMN double_of BIGINT REFERENCES accounts (id) ON DELETE SET NULL;
CREATE INDEX seats_by_double ON seats (double_of) WHERE double_of IS NOT NULL;
