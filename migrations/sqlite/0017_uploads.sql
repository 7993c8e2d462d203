-- Games that people bring to review. They are kept apart from `games`, so that no history, rating or
-- training can come upon them.
CREATE TABLE uploads (
    id          TEXT PRIMARY KEY NOT NULL,
    owner       BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    kind        TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    seats       TEXT NOT NULL, -- JSON: each seat's name, score and rank
    seat        BIGINT,        -- the owner's
    played_at   BIGINT,
    stored_at   BIGINT NOT NULL,
    lines       TEXT NOT NULL, -- its first event
    packed      BLOB NOT NULL -- the others, in gzip
);
CREATE UNIQUE INDEX uploads_by_owner ON uploads (owner, fingerprint);
