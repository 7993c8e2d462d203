-- In format 2 a game's whole log is one row: `lines` has its first event, and this has the rest in gzip.
ALTER TABLE events ADD COLUMN packed BYTEA;

-- When the log of a game that is over was brought into that format.
ALTER TABLE games ADD COLUMN compacted_at BIGINT;
CREATE INDEX games_to_compact ON games (status, compacted_at)
WHERE status IN ('finished', 'abandoned') AND compacted_at IS NULL;

-- The latest moves of a server that is alone on SQLite, a row for each commit, until they are in `events`.
CREATE TABLE staged_moves (
    id      BIGINT PRIMARY KEY,
    format  BIGINT NOT NULL,
    batches TEXT NOT NULL -- for each move the line 'GAME SEQ COUNT', and then COUNT events
);
