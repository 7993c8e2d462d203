-- The whole log of a game that is over, in place of its rows in `events`. One row left there would keep
-- a page of PostgreSQL's index to itself.
CREATE TABLE packed_logs (
    game   TEXT PRIMARY KEY NOT NULL REFERENCES games (id) ON DELETE CASCADE,
    format BIGINT NOT NULL,
    lines  TEXT NOT NULL, -- its first event
    packed BYTEA NOT NULL -- the others, in gzip
);

-- When the log of a game that is over was moved there.
ALTER TABLE games ADD COLUMN compacted_at BIGINT;
CREATE INDEX games_to_compact ON games (status, compacted_at)
WHERE status IN ('finished', 'abandoned') AND compacted_at IS NULL;

-- The latest moves of a server that is alone on SQLite, a row for each commit, until they are in `events`.
CREATE TABLE staged_moves (
    id      BIGINT PRIMARY KEY,
    format  BIGINT NOT NULL,
    batches TEXT NOT NULL -- for each move the line 'GAME SEQ COUNT', and then COUNT events
);
