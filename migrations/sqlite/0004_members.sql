-- An account of kind 'member' has a password, and a name that no other member has.
ALTER TABLE accounts ADD COLUMN password TEXT; -- a PHC string
ALTER TABLE accounts ADD COLUMN admin_since BIGINT;
ALTER TABLE accounts ADD COLUMN banned_at BIGINT;

CREATE TABLE admin_actions (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    admin      BIGINT REFERENCES accounts (id) ON DELETE SET NULL,
    admin_name TEXT NOT NULL,
    action     TEXT NOT NULL,
    subject    TEXT NOT NULL,
    done_at    BIGINT NOT NULL
);
