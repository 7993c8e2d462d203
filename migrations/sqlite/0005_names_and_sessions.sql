-- The name without its case, width, spaces and invisible characters. Members and bots share one set of names.
ALTER TABLE accounts ADD COLUMN name_key TEXT NOT NULL DEFAULT '';
UPDATE accounts SET name_key = lower(name);
DROP INDEX bot_names;
CREATE UNIQUE INDEX taken_names ON accounts (name_key) WHERE kind <> 'guest';
CREATE INDEX accounts_by_name ON accounts (name_key);

-- When the token last signed somebody in, to within a day.
ALTER TABLE tokens ADD COLUMN used_at BIGINT NOT NULL DEFAULT 0;
UPDATE tokens SET used_at = created_at;

-- Whom it was done to. The name is looked up, so that it goes when the account does.
ALTER TABLE admin_actions ADD COLUMN account BIGINT REFERENCES accounts (id) ON DELETE SET NULL;
CREATE INDEX admin_actions_by_account ON admin_actions (account) WHERE account IS NOT NULL;
CREATE INDEX admin_actions_by_admin ON admin_actions (admin) WHERE admin IS NOT NULL;
