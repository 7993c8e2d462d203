-- Times are milliseconds since the Unix epoch.

CREATE TABLE accounts (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    kind       TEXT NOT NULL, -- guest, bot
    name       TEXT NOT NULL,
    owner      BIGINT REFERENCES accounts (id), -- who made a bot; nobody, if the operator did
    created_at BIGINT NOT NULL
);
CREATE UNIQUE INDEX bot_names ON accounts (lower(name)) WHERE kind = 'bot';
CREATE INDEX accounts_by_owner ON accounts (owner) WHERE owner IS NOT NULL;

CREATE TABLE tokens (
    hash       TEXT PRIMARY KEY NOT NULL, -- SHA-256, in hex
    account    BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    created_at BIGINT NOT NULL
);
CREATE INDEX tokens_by_account ON tokens (account);

CREATE TABLE games (
    id        TEXT PRIMARY KEY NOT NULL,
    kind      TEXT NOT NULL, -- riichi
    source    TEXT NOT NULL, -- live, import
    status    TEXT NOT NULL, -- waiting, playing, finished, abandoned
    rules     TEXT NOT NULL, -- JSON
    played_at BIGINT,        -- when play began, if it has and that is known
    stored_at BIGINT NOT NULL
);
CREATE INDEX games_by_status ON games (status, played_at);

-- An open seat has no row. A seat of an imported game has neither an account nor an AI.
CREATE TABLE seats (
    game    TEXT NOT NULL REFERENCES games (id) ON DELETE CASCADE,
    seat    BIGINT NOT NULL,
    name    TEXT NOT NULL,
    account BIGINT REFERENCES accounts (id) ON DELETE SET NULL,
    ai      TEXT,   -- its spec
    score   BIGINT, -- at the game's end
    rank    BIGINT, -- from 1
    PRIMARY KEY (game, seat)
);
CREATE INDEX seats_by_account ON seats (account) WHERE account IS NOT NULL;

-- A row holds consecutive events with nothing masked. Two writers of one game would both go on from
-- the same seq, so the key lets only one of them in.
CREATE TABLE events (
    game   TEXT NOT NULL REFERENCES games (id) ON DELETE CASCADE,
    seq    BIGINT NOT NULL, -- how many events come before this row
    format BIGINT NOT NULL,
    lines  TEXT NOT NULL,   -- an event a line, each ended by a line feed
    PRIMARY KEY (game, seq)
);

-- What only a game played on this server has.
CREATE TABLE rooms (
    game     TEXT PRIMARY KEY NOT NULL REFERENCES games (id) ON DELETE CASCADE,
    host     BIGINT REFERENCES accounts (id) ON DELETE SET NULL,
    purpose  TEXT NOT NULL, -- custom, rematch, ranked, validation
    settings TEXT NOT NULL, -- JSON
    seed     TEXT NOT NULL, -- in hex; secret until the game ends
    rematch  TEXT REFERENCES games (id) ON DELETE SET NULL
);
CREATE INDEX rooms_by_host ON rooms (host) WHERE host IS NOT NULL;
CREATE INDEX rooms_by_rematch ON rooms (rematch) WHERE rematch IS NOT NULL;
