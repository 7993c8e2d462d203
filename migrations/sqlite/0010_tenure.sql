-- A random number chosen by the task that last took up the room. No other may write the room or its events.
ALTER TABLE rooms ADD COLUMN holder BIGINT NOT NULL DEFAULT 0;
