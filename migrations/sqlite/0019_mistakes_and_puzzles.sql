-- The games and uploads whose mistakes have been found for one of their players.
CREATE TABLE reviewed_games (
    account BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    game    TEXT NOT NULL, -- an id in `games` or in `uploads`
    seat    BIGINT NOT NULL,
    hands   BIGINT NOT NULL,
    PRIMARY KEY (account, game)
);

CREATE TABLE mistakes (
    account BIGINT NOT NULL,
    game    TEXT NOT NULL,
    seq     BIGINT NOT NULL, -- how many of the record's events come before it
    leak    TEXT NOT NULL,
    cost    DOUBLE PRECISION NOT NULL,
    moves   TEXT NOT NULL,   -- JSON: the hand, the move played and the best
    due_at  BIGINT,          -- when it is next set as a puzzle; never, if it makes none or is learned
    streak  BIGINT NOT NULL DEFAULT 0, -- how many times running it has been solved
    PRIMARY KEY (account, game, seq),
    FOREIGN KEY (account, game) REFERENCES reviewed_games (account, game) ON DELETE CASCADE
);

-- The first answer to each rated puzzle, with the puzzle rating that it left.
CREATE TABLE puzzle_attempts (
    account     BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    puzzle      TEXT NOT NULL,
    number      BIGINT NOT NULL, -- counts the account's attempts, so that each builds on the one before
    solved      BIGINT NOT NULL,
    rating      DOUBLE PRECISION NOT NULL,
    deviation   DOUBLE PRECISION NOT NULL,
    answered_at BIGINT NOT NULL,
    PRIMARY KEY (account, puzzle)
);
CREATE UNIQUE INDEX puzzle_attempts_in_order ON puzzle_attempts (account, number);
