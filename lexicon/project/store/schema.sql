-- Format 2 of a project. A change needs a migration in migrations.py.

CREATE TABLE setting (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL  -- JSON
) STRICT;

CREATE TABLE language_pair (
    id INTEGER PRIMARY KEY,
    source TEXT NOT NULL,  -- BCP 47
    target TEXT NOT NULL,
    UNIQUE (source, target)
) STRICT;

-- An imported file. Numbers are never used again, so an example cannot point at other text.
CREATE TABLE source (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    pair INTEGER NOT NULL REFERENCES language_pair,
    kind TEXT NOT NULL,  -- such as corpus, documents or dictionary
    name TEXT NOT NULL,
    digest TEXT NOT NULL,  -- of its text, however that was saved
    added TEXT NOT NULL,
    size INTEGER NOT NULL,
    repeated INTEGER NOT NULL,
    skipped TEXT NOT NULL,  -- JSON: [line, cause] of each row that is not used
    UNIQUE (pair, kind, digest)
) STRICT;

CREATE TABLE segment (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    source INTEGER NOT NULL REFERENCES source ON DELETE CASCADE,
    line INTEGER NOT NULL,
    document TEXT NOT NULL,
    source_text TEXT NOT NULL,
    target_text TEXT NOT NULL
) STRICT;
CREATE INDEX segment_by_source ON segment (source);

-- The candidates of one method, replaced as a whole. They are read as a whole too, so they are
-- stored a column at a time, each as a NumPy .npy array of numbers.
CREATE TABLE pool (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    pair INTEGER NOT NULL REFERENCES language_pair,
    method TEXT NOT NULL,
    size INTEGER NOT NULL,
    basis TEXT NOT NULL,  -- a digest of the sources and dictionaries that it was made from
    UNIQUE (pair, method)
) STRICT;

CREATE TABLE pool_column (
    pool INTEGER NOT NULL REFERENCES pool ON DELETE CASCADE,
    name TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (pool, name)
) STRICT;

-- A pair of terms that somebody has dealt with. The id is a digest of both languages and the
-- last three columns.
CREATE TABLE entry (
    id TEXT PRIMARY KEY,
    pair INTEGER NOT NULL REFERENCES language_pair,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    homograph TEXT NOT NULL
) STRICT;
CREATE INDEX entry_by_source ON entry (pair, source);

-- The log. An action is one thing that a person did, and is undone as a whole by a later one.
CREATE TABLE action (
    number INTEGER PRIMARY KEY AUTOINCREMENT,  -- the order of arrival, which decides nothing
    id TEXT NOT NULL UNIQUE,  -- made where the person acted, so that a repeat is known for one
    pair INTEGER NOT NULL REFERENCES language_pair,
    reviewer TEXT NOT NULL,
    time TEXT NOT NULL,
    origin TEXT NOT NULL,
    undoes INTEGER UNIQUE REFERENCES action,  -- of an undo that was made here
    clock TEXT,  -- when it counts, where that is not its time
    format INTEGER NOT NULL DEFAULT 1,  -- 1 where other projects may know it by another key
    batch INTEGER REFERENCES action,  -- the import that brought it
    key TEXT  -- its name in every project, where that is not its id. Its parts share it.
) STRICT;
CREATE INDEX action_by_reviewer ON action (pair, reviewer);
CREATE INDEX action_by_batch ON action (batch) WHERE batch IS NOT NULL;
CREATE INDEX action_by_key ON action (key) WHERE key IS NOT NULL;

-- What each undo takes back, which may arrive later than the undo does.
CREATE TABLE undoing (
    action INTEGER PRIMARY KEY REFERENCES action,
    key TEXT NOT NULL,
    entry TEXT REFERENCES entry  -- one that it is on; none where the log is to show neither action
) STRICT;
CREATE INDEX undoing_by_key ON undoing (key);

-- An import of another project's log. It is an action, and undoing it takes out its whole batch.
CREATE TABLE log_import (
    action INTEGER PRIMARY KEY REFERENCES action,
    name TEXT NOT NULL,  -- of the file
    report TEXT NOT NULL,  -- JSON: what became of its rows
    needs TEXT NOT NULL  -- JSON: the imports that had already brought some of its rows
) STRICT;

CREATE TABLE decision (
    action INTEGER NOT NULL REFERENCES action,
    entry TEXT NOT NULL REFERENCES entry,
    verdict TEXT NOT NULL,
    method TEXT NOT NULL,  -- that proposed the entry; empty where a person did
    UNIQUE (action, entry)
) STRICT;
CREATE INDEX decision_by_entry ON decision (entry);

-- What an action says about an entry besides its verdict. The latest of each field holds.
CREATE TABLE detail (
    action INTEGER NOT NULL REFERENCES action,
    entry TEXT NOT NULL REFERENCES entry,
    field TEXT NOT NULL,
    value TEXT NOT NULL,  -- JSON
    UNIQUE (action, entry, field)
) STRICT;
CREATE INDEX detail_by_entry ON detail (entry);

-- An index to the details that give an entry another form: its votes so far go with it.
CREATE TABLE respelling (
    action INTEGER NOT NULL REFERENCES action,
    former TEXT NOT NULL REFERENCES entry,
    entry TEXT NOT NULL REFERENCES entry,
    UNIQUE (former, action)
) STRICT;
CREATE INDEX respelling_by_entry ON respelling (entry);

-- The log without the imports that were undone. `position` orders it alike in every project.
CREATE VIEW held_action AS
SELECT number, id, pair, reviewer, time, origin, format, batch, coalesce(key, id) AS key,
    coalesce(clock, time) AS clock,
    coalesce(clock, time) || reviewer || coalesce(key, id) AS position
FROM action WHERE batch IS NULL
    OR NOT EXISTS (SELECT 1 FROM action AS later WHERE later.undoes = action.batch);

CREATE VIEW live_action AS
SELECT * FROM held_action AS done WHERE origin != 'undo' AND NOT EXISTS (
    SELECT 1 FROM undoing CROSS JOIN held_action AS later ON later.number = undoing.action
    WHERE undoing.key = done.key AND later.pair = done.pair);

-- What the log comes to for each entry, kept up in the transaction that adds to the log.
CREATE TABLE standing (
    entry TEXT PRIMARY KEY REFERENCES entry,
    pair INTEGER NOT NULL REFERENCES language_pair,
    verdict TEXT NOT NULL,  -- empty once everything is undone
    action INTEGER REFERENCES action,  -- that gave the verdict
    changed INTEGER NOT NULL REFERENCES action
) STRICT;
CREATE INDEX standing_by_change ON standing (pair, changed);
CREATE INDEX standing_by_verdict ON standing (pair, verdict);

CREATE TABLE model (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    pair INTEGER NOT NULL REFERENCES language_pair,
    method TEXT NOT NULL,
    time TEXT NOT NULL,
    report TEXT NOT NULL,  -- JSON
    arrays BLOB NOT NULL  -- a NumPy .npz archive of numbers
) STRICT;

CREATE TRIGGER action_no_update BEFORE UPDATE ON action
BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;

CREATE TRIGGER action_no_delete BEFORE DELETE ON action
BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;

CREATE TRIGGER decision_no_update BEFORE UPDATE ON decision
BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;

CREATE TRIGGER decision_no_delete BEFORE DELETE ON decision
BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;

CREATE TRIGGER detail_no_update BEFORE UPDATE ON detail
BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;

CREATE TRIGGER detail_no_delete BEFORE DELETE ON detail
BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;

-- Who may sign in. Only a digest of the token is kept.
CREATE TABLE member (
    name TEXT PRIMARY KEY,
    token_digest TEXT NOT NULL UNIQUE,
    editor INTEGER NOT NULL,
    invited TEXT NOT NULL
) STRICT;
