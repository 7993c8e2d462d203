-- When the styles of a finished game's players learned from it.
ALTER TABLE games ADD COLUMN studied_at BIGINT;
CREATE INDEX games_to_study ON games (played_at) WHERE status = 'finished' AND studied_at IS NULL;

-- A player is 'account:ID', or 'name:NAME' for an imported name that is linked to no account.
CREATE TABLE styles (
    player  TEXT PRIMARY KEY NOT NULL,
    account BIGINT REFERENCES accounts (id) ON DELETE CASCADE,
    style   BYTEA NOT NULL -- starts with its format's version
);
CREATE INDEX styles_by_account ON styles (account) WHERE account IS NOT NULL;

-- How well a player's moves in one game were predicted, before that game was learned from.
CREATE TABLE foresights (
    player            TEXT NOT NULL REFERENCES styles (player) ON DELETE CASCADE,
    games_before      BIGINT NOT NULL,
    game              TEXT NOT NULL REFERENCES games (id) ON DELETE CASCADE,
    positions         BIGINT NOT NULL,
    top1              DOUBLE PRECISION NOT NULL,
    log_loss          DOUBLE PRECISION NOT NULL,
    baseline_log_loss DOUBLE PRECISION NOT NULL, -- without the player's style
    PRIMARY KEY (player, games_before)
);
CREATE INDEX foresights_by_game ON foresights (game);

-- A model with no live version plays with its shipped weights.
CREATE TABLE model_versions (
    model         TEXT NOT NULL,
    version       BIGINT NOT NULL, -- from 1
    status        TEXT NOT NULL,   -- live, replaced, rejected, rolled_back
    spec          TEXT NOT NULL,   -- with the options that it was trained by
    rival         BIGINT,          -- the version that was live, unless that was the shipped one
    metrics       TEXT NOT NULL,   -- JSON, on the held-out games
    rival_metrics TEXT NOT NULL,   -- JSON, on the same games
    syllabus      TEXT NOT NULL,   -- JSON: the games trained on and held out
    weights       BYTEA NOT NULL,   -- starts with its format's version
    created_at    BIGINT NOT NULL,
    PRIMARY KEY (model, version)
);
CREATE UNIQUE INDEX live_models ON model_versions (model) WHERE status = 'live';

-- A training that has begun and not ended: running, or killed and waiting to go on.
CREATE TABLE trainings (
    model      TEXT PRIMARY KEY NOT NULL,
    spec       TEXT NOT NULL,
    rival      BIGINT,
    syllabus   TEXT NOT NULL,
    checkpoint BYTEA
);
