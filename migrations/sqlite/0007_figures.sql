-- When a finished game was counted into the tables below.
ALTER TABLE games ADD COLUMN figured_at BIGINT;
-- These are asked every second. With no statistics SQLite takes the index that matches the most columns, so they
-- repeat those of their condition.
CREATE INDEX games_to_figure ON games (status, figured_at, stored_at) WHERE status = 'finished' AND figured_at IS NULL;
DROP INDEX games_to_study;
CREATE INDEX games_to_study ON games (status, studied_at, played_at) WHERE status = 'finished' AND studied_at IS NULL;

-- An AI's time, over the decisions that offered a choice.
ALTER TABLE seats ADD COLUMN decisions BIGINT;
ALTER TABLE seats ADD COLUMN thinking_ms DOUBLE PRECISION;

-- A seat of an imported game is always under 'name:NAME', so linking a name moves nothing here.
CREATE TABLE seat_figures (
    player    TEXT NOT NULL,
    kind      TEXT NOT NULL,
    played_at BIGINT NOT NULL,
    game      TEXT NOT NULL,
    seat      BIGINT NOT NULL,
    account   BIGINT REFERENCES accounts (id) ON DELETE CASCADE,
    place     DOUBLE PRECISION NOT NULL, -- a shared rank is the mean of the places that it covers
    hands     BIGINT NOT NULL,           -- 0 in a game that has none
    wins      BIGINT NOT NULL,
    deal_ins  BIGINT NOT NULL,
    riichis   BIGINT NOT NULL,
    calls     BIGINT NOT NULL,           -- hands that it opened
    PRIMARY KEY (player, kind, played_at, game, seat)
) WITHOUT ROWID;
CREATE INDEX seat_figures_by_account ON seat_figures (account) WHERE account IS NOT NULL;

-- A tally is six sums over games, from which come a mean and its interval. Each game gives `n`
-- observations that add up to `x`. Tallies are merged by adding them.
CREATE TABLE player_tallies (
    player  TEXT NOT NULL,
    kind    TEXT NOT NULL,
    measure TEXT NOT NULL,
    facet   TEXT NOT NULL, -- which one, for a measure that has several
    account BIGINT REFERENCES accounts (id) ON DELETE CASCADE,
    games   BIGINT NOT NULL,
    n       BIGINT NOT NULL,
    x       DOUBLE PRECISION NOT NULL,
    nn      DOUBLE PRECISION NOT NULL,
    nx      DOUBLE PRECISION NOT NULL,
    xx      DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (player, kind, measure, facet)
) WITHOUT ROWID;
CREATE INDEX player_tallies_by_account ON player_tallies (account) WHERE account IS NOT NULL;
CREATE INDEX gains_by_games ON player_tallies (games) WHERE measure = 'gain';

-- Each game is in the tallies of its day, its week and its 13 weeks, so any range of dates is a few periods.
CREATE TABLE period_tallies (
    kind    TEXT NOT NULL,
    measure TEXT NOT NULL,
    span    BIGINT NOT NULL, -- in days
    day     BIGINT NOT NULL, -- its first, counted in UTC from Monday 1969-12-29
    company TEXT NOT NULL,   -- people, bots
    subject TEXT NOT NULL,   -- an AI's spec, or a model's name
    facet   TEXT NOT NULL,
    games   BIGINT NOT NULL,
    n       BIGINT NOT NULL,
    x       DOUBLE PRECISION NOT NULL,
    nn      DOUBLE PRECISION NOT NULL,
    nx      DOUBLE PRECISION NOT NULL,
    xx      DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (kind, measure, span, day, company, subject, facet)
) WITHOUT ROWID;

-- The sizes of the syllabus, which is too long to read for a list.
ALTER TABLE model_versions ADD COLUMN training_games BIGINT NOT NULL DEFAULT 0;
ALTER TABLE model_versions ADD COLUMN held_out_games BIGINT NOT NULL DEFAULT 0;
ALTER TABLE model_versions ADD COLUMN history_games BIGINT NOT NULL DEFAULT 0;
-- When an admin last made it live.
ALTER TABLE model_versions ADD COLUMN promoted_at BIGINT;

CREATE TABLE jobs (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    task        TEXT NOT NULL,   -- JSON
    status      TEXT NOT NULL,   -- queued, running, done, failed, cancelled
    claims      BIGINT NOT NULL, -- only the process that made the last claim may write
    kills       BIGINT NOT NULL, -- claims that ran out
    held_until  BIGINT NOT NULL,
    progress    DOUBLE PRECISION NOT NULL,
    outcome     TEXT,            -- JSON
    created_at  BIGINT NOT NULL,
    finished_at BIGINT
);
CREATE INDEX unfinished_jobs ON jobs (id) WHERE finished_at IS NULL;

-- An upload's files, until its job ends.
CREATE TABLE job_files (
    job     BIGINT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    number  BIGINT NOT NULL,
    name    TEXT NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (job, number)
);
