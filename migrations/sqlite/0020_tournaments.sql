-- What a league has if it is a tournament.
CREATE TABLE tournaments (
    league   TEXT PRIMARY KEY NOT NULL REFERENCES leagues (id) ON DELETE CASCADE,
    status   TEXT NOT NULL, -- entry, check_in, running, paused, finished
    format   TEXT NOT NULL, -- JSON
    progress TEXT NOT NULL  -- JSON: the round, its times, and the seating of those to come
);
CREATE INDEX tournaments_by_status ON tournaments (status);

CREATE TABLE tournament_entries (
    league     TEXT NOT NULL REFERENCES tournaments (league) ON DELETE CASCADE,
    account    BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    checked_in BIGINT NOT NULL,
    entered_at BIGINT NOT NULL,
    PRIMARY KEY (league, account)
);
CREATE INDEX tournament_entries_by_account ON tournament_entries (account);

CREATE TABLE tournament_tables (
    league TEXT NOT NULL REFERENCES tournaments (league) ON DELETE CASCADE,
    round  BIGINT NOT NULL,
    number BIGINT NOT NULL,
    game   TEXT NOT NULL REFERENCES games (id) ON DELETE CASCADE,
    PRIMARY KEY (league, round, number)
);
CREATE INDEX tournament_tables_by_game ON tournament_tables (game);
