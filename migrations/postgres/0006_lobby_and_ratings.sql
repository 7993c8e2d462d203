-- Whether anybody is connected. It is kept up only for a listed room, which the lobby shows while it is 1.
ALTER TABLE rooms ADD COLUMN attended BIGINT NOT NULL DEFAULT 0;

-- A rated room is made with 1 here. Clearing it is the claim to rate the game.
ALTER TABLE rooms ADD COLUMN to_rate BIGINT NOT NULL DEFAULT 0;
CREATE INDEX rooms_to_rate ON rooms (game) WHERE to_rate = 1;

-- A player is 'account:ID' or 'ai:SPEC'.
CREATE TABLE ratings (
    kind        TEXT NOT NULL, -- of game
    player      TEXT NOT NULL,
    account     BIGINT REFERENCES accounts (id) ON DELETE CASCADE,
    ai          TEXT,
    rating      DOUBLE PRECISION NOT NULL,
    deviation   DOUBLE PRECISION NOT NULL,
    games       BIGINT NOT NULL,
    established BIGINT NOT NULL, -- 0 while provisional
    PRIMARY KEY (player, kind)
);
CREATE INDEX ladders ON ratings (kind, established DESC, rating DESC, player);
CREATE INDEX ratings_by_account ON ratings (account) WHERE account IS NOT NULL;

CREATE TABLE rating_changes (
    game          TEXT NOT NULL REFERENCES games (id) ON DELETE CASCADE,
    player        TEXT NOT NULL,
    kind          TEXT NOT NULL,
    games         BIGINT NOT NULL, -- this one included
    rating_before DOUBLE PRECISION NOT NULL,
    rating        DOUBLE PRECISION NOT NULL,
    deviation     DOUBLE PRECISION NOT NULL,
    rated_at      BIGINT NOT NULL,
    PRIMARY KEY (game, player),
    FOREIGN KEY (player, kind) REFERENCES ratings (player, kind) ON DELETE CASCADE
);
CREATE UNIQUE INDEX rating_histories ON rating_changes (player, kind, games);

-- For a player's games, newest first.
CREATE INDEX games_in_order ON games (status, (coalesce(played_at, stored_at)), id);
DROP INDEX seats_by_account;
CREATE INDEX seats_by_account ON seats (account, game) WHERE account IS NOT NULL;
CREATE INDEX seats_of_ai ON seats (ai, game) WHERE ai IS NOT NULL;
CREATE INDEX seats_of_names ON seats (name, game) WHERE account IS NULL AND ai IS NULL;
