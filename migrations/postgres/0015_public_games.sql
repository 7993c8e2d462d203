-- 1 if its room is listed or rated. A history passes over any number of others without reading their rows.
ALTER TABLE games ADD COLUMN is_public BIGINT NOT NULL DEFAULT 0;
UPDATE games SET is_public = 1
WHERE id IN (SELECT game FROM rooms WHERE settings LIKE '%"listed":true%' OR settings LIKE '%"rated":true%');
DROP INDEX games_in_order;
CREATE INDEX games_in_order ON games (status, (coalesce(played_at, stored_at)), id, is_public, source);
