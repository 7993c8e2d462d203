CREATE TABLE leagues (
    id           TEXT PRIMARY KEY NOT NULL,
    name         TEXT NOT NULL,   -- this and the next repeat the settings, for queries
    members_only BIGINT NOT NULL,
    settings     TEXT NOT NULL,   -- JSON
    invitation   TEXT NOT NULL,
    created_at   BIGINT NOT NULL
);

-- Results, penalties and the log name people only through these rows.
CREATE TABLE league_players (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    league    TEXT NOT NULL REFERENCES leagues (id) ON DELETE CASCADE,
    name      TEXT NOT NULL, -- an account's own is shown instead
    account   BIGINT REFERENCES accounts (id) ON DELETE SET NULL,
    is_ai     BIGINT NOT NULL,
    role      TEXT,          -- member, organiser
    linked_to BIGINT         -- the row of the member who gets this name's results
);
CREATE INDEX league_players_by_name ON league_players (league, name);
CREATE UNIQUE INDEX league_players_by_account ON league_players (account, league) WHERE account IS NOT NULL;

CREATE TABLE league_results (
    league       TEXT NOT NULL REFERENCES leagues (id) ON DELETE CASCADE,
    number       BIGINT NOT NULL, -- from 1
    source       TEXT NOT NULL,   -- played, imported, typed
    game         TEXT REFERENCES games (id) ON DELETE SET NULL,
    fingerprint  TEXT,            -- of the record, so that no game counts twice
    rules        TEXT NOT NULL,   -- JSON; a correction is scored by these
    total_score  BIGINT,          -- what they make the scores add up to
    round        BIGINT,
    is_final     BIGINT NOT NULL,
    played_at    BIGINT NOT NULL,
    is_corrected BIGINT NOT NULL,
    void_reason  TEXT,
    PRIMARY KEY (league, number)
);
CREATE UNIQUE INDEX league_results_by_fingerprint ON league_results (league, fingerprint);
CREATE INDEX league_results_by_game ON league_results (game) WHERE game IS NOT NULL;

CREATE TABLE league_seats (
    league   TEXT NOT NULL,
    number   BIGINT NOT NULL,
    seat     BIGINT NOT NULL,
    player   BIGINT NOT NULL REFERENCES league_players (id) ON DELETE CASCADE,
    score    BIGINT NOT NULL,
    rank     BIGINT NOT NULL,
    points   BIGINT NOT NULL, -- with uma and oka: 42300 is shown as +42.3
    hands    BIGINT NOT NULL, -- 0 with no record
    wins     BIGINT NOT NULL,
    deal_ins BIGINT NOT NULL,
    riichis  BIGINT NOT NULL,
    calls    BIGINT NOT NULL,
    PRIMARY KEY (league, number, seat),
    FOREIGN KEY (league, number) REFERENCES league_results (league, number) ON DELETE CASCADE
);
CREATE INDEX league_seats_by_player ON league_seats (player);

CREATE TABLE league_penalties (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    league   TEXT NOT NULL REFERENCES leagues (id) ON DELETE CASCADE,
    player   BIGINT NOT NULL REFERENCES league_players (id) ON DELETE CASCADE,
    points   BIGINT NOT NULL,
    reason   TEXT NOT NULL,
    given_at BIGINT NOT NULL
);
CREATE INDEX league_penalties_by_league ON league_penalties (league);

CREATE TABLE league_log (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    league  TEXT NOT NULL REFERENCES leagues (id) ON DELETE CASCADE,
    player  BIGINT,        -- who did it; nobody, on the command line
    action  TEXT NOT NULL, -- JSON
    done_at BIGINT NOT NULL
);
CREATE INDEX league_log_by_league ON league_log (league, id);

-- The league that says who may see the game. It is no foreign key, so that deleting a members-only
-- league does not publish its games.
ALTER TABLE games ADD COLUMN league TEXT;
CREATE INDEX games_by_league ON games (league, status) WHERE league IS NOT NULL;
DROP INDEX games_in_order;
CREATE INDEX games_in_order ON games (status, (coalesce(played_at, stored_at)), id, is_public, source, league);

-- 1 until a league's table has its result.
ALTER TABLE rooms ADD COLUMN to_score BIGINT NOT NULL DEFAULT 0;
CREATE INDEX rooms_to_score ON rooms (to_score) WHERE to_score = 1;
