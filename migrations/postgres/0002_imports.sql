-- Tells a game by its play, so that none is imported twice. A game played here gets its row when
-- the next import starts.
CREATE TABLE fingerprints (
    game        TEXT PRIMARY KEY NOT NULL REFERENCES games (id) ON DELETE CASCADE,
    fingerprint TEXT NOT NULL -- SHA-256, in hex
);
CREATE INDEX games_by_fingerprint ON fingerprints (fingerprint);

-- The names in the seats of imported games. Anybody can put any name in a file, so a name is
-- nobody's until an admin links it to an account.
CREATE TABLE imported_names (
    name    TEXT PRIMARY KEY NOT NULL,
    account BIGINT REFERENCES accounts (id) ON DELETE SET NULL
);
CREATE INDEX imported_names_by_account ON imported_names (account) WHERE account IS NOT NULL;
