-- The address that asked for the room, until the room ends.
ALTER TABLE rooms ADD COLUMN address TEXT;
-- 1 if an AI at a rated table did not get its time. The game is then not rated.
ALTER TABLE rooms ADD COLUMN starved BIGINT NOT NULL DEFAULT 0;

-- The browsers and addresses from which a member has signed in.
CREATE TABLE known_clients (
    account BIGINT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    hash    TEXT NOT NULL, -- SHA-256, in hex
    used_at BIGINT NOT NULL,
    PRIMARY KEY (account, hash)
);

-- The wins that show an account to be more than a throwaway. One that has its place already needs no more.
ALTER TABLE ratings ADD COLUMN proofs BIGINT NOT NULL DEFAULT 0;
UPDATE ratings SET proofs = 10 WHERE established = 1;
