-- 1 for a single hand or an unfinished game from a file. Nothing is counted or learned from it.
ALTER TABLE games ADD COLUMN is_partial BIGINT NOT NULL DEFAULT 0;

-- 1 for a game that the first release imported, until its file is imported again and confirms or replaces it.
ALTER TABLE games ADD COLUMN may_be_misread BIGINT NOT NULL DEFAULT 0;
UPDATE games SET may_be_misread = 1 WHERE source = 'import';
