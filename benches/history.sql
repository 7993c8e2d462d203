-- Grows a database that holds one game of member 2 into three years of a busy server, with 100,000 games.
-- Every table that a page reads is filled. The games' logs are not copied: a page reads one, by its key.
PRAGMA synchronous = OFF;
PRAGMA cache_size = -400000;
PRAGMA foreign_keys = OFF;
BEGIN;

CREATE TEMP TABLE n AS WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 99999) SELECT i FROM n;
CREATE TEMP TABLE ai (i INTEGER PRIMARY KEY, spec TEXT);
INSERT INTO ai SELECT key, value FROM json_each('["yomi-club", "yomi", "yomi-casual", "yomi-beginner", "adaptive",
    "greedy", "uct", "svm", "svm-tree", "random", "tsumogiri"]');

-- Accounts 100 to 199 are bots, and of the others one in four is a member.
INSERT INTO accounts (id, kind, name, name_key, created_at)
SELECT i, CASE WHEN i < 200 THEN 'bot' WHEN i % 4 = 0 THEN 'member' ELSE 'guest' END, 'Player ' || i, 'player' || i, i
FROM n WHERE i BETWEEN 100 AND 20099;
INSERT INTO tokens (hash, account, created_at) SELECT 'hash' || id, id, 0 FROM accounts WHERE id >= 100;
INSERT INTO imported_names SELECT 'Name ' || i, CASE WHEN i < 3 THEN 2 END FROM n WHERE i < 500;

-- A fifth are imported, a fifth are bot 100's, a tenth are member 2's, and the rest are anybody's.
CREATE TEMP TABLE made AS
SELECT i, lower(hex(randomblob(7))) AS id, (unixepoch() - (100000 - i) * 946) * 1000 AS at, i % 5 = 0 AS imported,
    CASE WHEN i % 5 = 1 THEN 100 WHEN i % 10 = 2 THEN 2 ELSE 100 + abs(random()) % 20000 END AS host,
    abs(random()) % 1000000000 AS luck
FROM n;
INSERT INTO games (id, kind, source, status, rules, played_at, stored_at, studied_at, figured_at, compacted_at)
SELECT id, 'riichi', iif(imported, 'import', 'live'), 'finished', (SELECT rules FROM games LIMIT 1), at, at, at, at, at FROM made;
INSERT INTO rooms (game, host, purpose, settings, seed)
SELECT id, made.host, purpose, settings, seed FROM made, (SELECT * FROM rooms LIMIT 1) WHERE NOT imported;

-- The default AI has a seat in every game that is played here.
CREATE TEMP TABLE sat AS
SELECT *, CASE WHEN imported THEN 'name:' || name WHEN spec IS NULL THEN 'account:' || account ELSE 'ai:' || spec END AS player
FROM (
    SELECT id, at, imported, seat.i AS seat, 1 + (luck + seat.i) % 4 AS rank, (luck / 7 + seat.i) % 5 AS wins, spec,
        iif(host < 200 AND host >= 100, 'bots', 'people') AS company,
        CASE WHEN NOT imported AND seat.i = 0 THEN host END AS account,
        CASE WHEN imported THEN 'Name ' || ((luck / 4 + seat.i) % 500) ELSE coalesce(spec, 'Player ' || host) END AS name
    FROM made CROSS JOIN (SELECT i FROM n LIMIT 4) AS seat
    LEFT JOIN ai ON NOT imported AND seat.i > 0 AND ai.i = iif(seat.i = 1, 0, 1 + (luck / 4 + seat.i * (1 + luck / 40 % 9)) % 10)
);
INSERT INTO seats (game, seat, name, account, ai, score, rank)
SELECT id, seat, name, account, spec, 50000 - 10000 * rank, rank FROM sat ORDER BY id, seat;
INSERT INTO seat_figures
SELECT player, 'riichi', at, id, seat, account, rank, 10, wins, rank / 2, 2, 3 FROM sat ORDER BY player, at;

-- Every measure, with how many observations a game gives and their mean. No tally is left out for being empty.
CREATE TEMP TABLE aspects (measure, facet, n, mean);
INSERT INTO aspects VALUES ('rank', '', 1, 2.5), ('score', '', 1, 25000), ('win', '', 10, 0.2), ('deal_in', '', 10, 0.1),
    ('riichi', '', 10, 0.2), ('call', '', 10, 0.3), ('win_points', '', 2, 6000), ('win_turn', '', 2, 11),
    ('deal_in_points', '', 1, 5000), ('finish', '0', 1, 1), ('finish', '1', 1, 1), ('finish', '2', 1, 1), ('finish', '3', 1, 1);
INSERT INTO player_tallies
SELECT player, 'riichi', measure, facet, account, games, games * n, games * n * mean * luck, games * n * n,
    games * n * n * mean * luck, games * n * n * mean * mean * luck * luck * 1.2
FROM (SELECT player, account, count(*) AS games, avg(rank) / 2.5 AS luck FROM sat GROUP BY player)
CROSS JOIN (SELECT * FROM aspects UNION ALL SELECT 'gain', '', 120, 0.02)
WHERE measure <> 'gain' OR player NOT LIKE 'ai:%'
ON CONFLICT DO UPDATE SET games = excluded.games, n = excluded.n, x = excluded.x, nn = excluded.nn, nx = excluded.nx, xx = excluded.xx;

INSERT INTO aspects SELECT 'versus', 'ai:' || spec, 1, 0.5 FROM ai;
INSERT INTO aspects SELECT 'alpha', (i / 4) || ':' || (i % 4), 1, 0.2 + 0.2 * (i % 4) FROM n WHERE i < 36;
INSERT INTO aspects VALUES ('versus', 'people', 1, 0.5), ('versus', 'bots', 1, 0.5), ('thinking', '', 150, 3),
    ('log_loss', '', 120, 0.9), ('baseline_log_loss', '', 120, 0.92), ('gain', '', 120, 0.02);
CREATE TEMP TABLE days AS
SELECT at / 86400000 + 3 AS day, company, coalesce(spec, 'opponent') AS subject, count(*) AS games, sum(rank) AS ranks
FROM sat GROUP BY 1, 2, 3;
CREATE TEMP TABLE periods AS
SELECT span, day - day % span AS first, company, subject, sum(games) AS games, sum(ranks) / 2.5 / sum(games) AS luck
FROM days, (SELECT 1 AS span UNION SELECT 7 UNION SELECT 91) GROUP BY 1, 2, 3, 4;
DELETE FROM period_tallies;
INSERT INTO period_tallies
SELECT 'riichi', measure, span, first, company, subject, facet, games, games * n, games * n * mean * luck, games * n * n,
    games * n * n * mean * luck, games * n * n * mean * mean * luck * luck * 1.2
FROM periods CROSS JOIN aspects
WHERE (subject = 'opponent') = (measure IN ('log_loss', 'baseline_log_loss', 'gain'))
    AND (measure <> 'alpha' OR subject = 'adaptive') AND facet <> 'ai:' || subject;

INSERT OR IGNORE INTO rating_changes
SELECT id, player, 'riichi', row_number() OVER (PARTITION BY player ORDER BY at), 1500, 1525 - 10 * rank, 60, at
FROM (SELECT DISTINCT id, player, at, min(rank) AS rank FROM sat WHERE NOT imported GROUP BY id, player) ORDER BY id;
INSERT INTO ratings
SELECT 'riichi', player, account, spec, 1200 + abs(random()) % 600, 60, count(DISTINCT id), count(*) >= 5
FROM sat WHERE NOT imported GROUP BY player;

INSERT OR IGNORE INTO styles SELECT DISTINCT player, account, (SELECT style FROM styles LIMIT 1) FROM sat WHERE spec IS NULL;
INSERT INTO foresights (player, games_before, game, positions, top1, log_loss, baseline_log_loss)
SELECT player, row_number() OVER (PARTITION BY player ORDER BY at), id, 120, 0.6 + 0.02 * wins, 0.9, 0.9 + 0.01 * rank
FROM sat WHERE spec IS NULL;

-- As many versions as the server makes of its four models on the way, each with weights and a syllabus of full size.
CREATE TEMP TABLE metrics AS
SELECT json_object('positions', 150000, 'values', json('{"auc": {"mean": 0.9, "ci95": 0.01}, "log_loss": {"mean": 0.2, "ci95": 0.01}}'),
    'curves', json_object('calibration', json_group_array(json_array(i / 14.0, json_object('mean', i / 14.5, 'ci95', 0.02))))) AS json
FROM n WHERE i < 14;
INSERT INTO model_versions (model, version, status, spec, metrics, rival_metrics, syllabus, weights, created_at,
    training_games, held_out_games, history_games)
SELECT value, i + 1, 'rejected', value, metrics.json, metrics.json, hex(zeroblob(90000)), zeroblob(150000),
    (unixepoch() - (55 - i) * 1700000) * 1000, 10000, 300, 100000
FROM json_each('["tenpai", "danger", "score-mlp", "policy"]'), metrics, n WHERE i < 55;

INSERT INTO jobs (task, status, claims, kills, held_until, progress, outcome, created_at, finished_at)
SELECT '{"kind": "retrain", "spec": "tenpai"}', 'done', 1, 0, 0, 1, '{"kind": "trained", "version": 1, "status": "rejected"}', i, i
FROM n WHERE i < 2000;
INSERT INTO admin_actions (admin, admin_name, action, subject, done_at) SELECT 1, 'Root', 'retrain', 'tenpai', i FROM n WHERE i < 5000;

COMMIT;
PRAGMA wal_checkpoint(TRUNCATE);
