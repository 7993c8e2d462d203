CREATE TABLE invitations (
    code       TEXT PRIMARY KEY NOT NULL,
    uses_left  BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);

-- 1 if the seat's player gave the game up, and cannot come back to it.
ALTER TABLE seats ADD COLUMN has_resigned BIGINT NOT NULL DEFAULT 0;
