"""Bring a project of an earlier format up to date, or read it as it is."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import groupby
from sqlite3 import Connection

from lexicon.project.store.clocks import ArrivalClocks

Step = str | Callable[[Connection], None]

_UNDOINGS = """SELECT later.number AS action, done.id AS key, coalesce(
    (SELECT min(entry) FROM decision WHERE action = done.number),
    (SELECT min(entry) FROM detail WHERE action = done.number)) AS entry
FROM action AS later JOIN action AS done ON done.number = later.undoes"""


@contextmanager
def rewriting_actions(database: Connection) -> Iterator[None]:
    """Lift the guard of the table `action` inside a transaction, so for nobody else."""
    query = "SELECT sql FROM sqlite_schema WHERE name = 'action_no_update'"
    (guard,) = database.execute(query).fetchone()
    database.execute("DROP TRIGGER action_no_update")
    yield
    database.execute(guard)


def _keep_order_of_arrival(database: Connection) -> None:
    """Give a clock to each action that arrived after one of a later time on the same entry."""
    said = database.execute(
        """SELECT number, time, entry FROM action JOIN (
            SELECT action, entry FROM decision UNION SELECT action, entry FROM detail
        ) ON action = number ORDER BY number"""
    )
    clocks = ArrivalClocks()
    late = [
        (clock, number)
        for (number, time), rows in groupby(said, lambda row: row[:2])
        if (clock := clocks.next(time, [row[2] for row in rows])) != time
    ]
    with rewriting_actions(database):
        database.executemany("UPDATE action SET clock = ? WHERE number = ?", late)


# For each earlier format, the steps that bring it to the next.
MIGRATIONS: dict[int, list[Step]] = {
    1: [
        """CREATE TABLE respelling (
            action INTEGER NOT NULL REFERENCES action,
            former TEXT NOT NULL REFERENCES entry,
            entry TEXT NOT NULL REFERENCES entry,
            UNIQUE (former, action)
        ) STRICT""",
        "CREATE INDEX respelling_by_entry ON respelling (entry)",
        """INSERT INTO setting SELECT 'purposes', json_array(json_array(
            (SELECT coalesce(max(number), 0) FROM action),
            iif('demo' IN (SELECT name FROM setting), 'general dictionary', 'term base')
        ))""",
        "ALTER TABLE action ADD clock TEXT",
        "ALTER TABLE action ADD format INTEGER NOT NULL DEFAULT 1",
        "ALTER TABLE action ADD batch INTEGER REFERENCES action",
        "ALTER TABLE action ADD key TEXT",
        "CREATE INDEX action_by_batch ON action (batch) WHERE batch IS NOT NULL",
        "CREATE INDEX action_by_key ON action (key) WHERE key IS NOT NULL",
        _keep_order_of_arrival,
        """CREATE TABLE undoing (
            action INTEGER PRIMARY KEY REFERENCES action,
            key TEXT NOT NULL,
            entry TEXT REFERENCES entry
        ) STRICT""",
        "CREATE INDEX undoing_by_key ON undoing (key)",
        f"INSERT INTO undoing {_UNDOINGS}",
        """CREATE TABLE log_import (
            action INTEGER PRIMARY KEY REFERENCES action,
            name TEXT NOT NULL,
            report TEXT NOT NULL,
            needs TEXT NOT NULL
        ) STRICT""",
        """CREATE VIEW held_action AS
        SELECT number, id, pair, reviewer, time, origin, format, batch, coalesce(key, id) AS key,
            coalesce(clock, time) AS clock,
            coalesce(clock, time) || reviewer || coalesce(key, id) AS position
        FROM action WHERE batch IS NULL
            OR NOT EXISTS (SELECT 1 FROM action AS later WHERE later.undoes = action.batch)""",
        "DROP VIEW live_action",
        """CREATE VIEW live_action AS
        SELECT * FROM held_action AS done WHERE origin != 'undo' AND NOT EXISTS (
            SELECT 1 FROM undoing CROSS JOIN held_action AS later ON later.number = undoing.action
            WHERE undoing.key = done.key AND later.pair = done.pair)""",
    ]
}


def read_format_1(database: Connection) -> None:
    """Let this connection read a project that cannot be changed as if it were up to date."""
    database.executescript(
        f"""CREATE TEMP TABLE respelling (action, former, entry);
        CREATE TEMP TABLE log_import (action, name, report, needs);
        CREATE TEMP VIEW undoing AS {_UNDOINGS};
        CREATE TEMP VIEW held_action AS
            SELECT number, id, pair, reviewer, time, origin, 1 AS format, NULL AS batch, id AS key,
                '' AS clock, printf('%012d', number) AS position
            FROM action;
        CREATE TEMP VIEW live_action AS SELECT * FROM held_action AS done
            WHERE origin != 'undo'
                AND NOT EXISTS (SELECT 1 FROM action WHERE undoes = done.number);"""
    )
