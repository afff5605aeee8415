"""The earlier names of a reviewer, which a page that is still open may go on using."""

from lexicon.project.store.database import Connection, read_setting

FORMER_NAMES = "former names"  # the setting: the present name of each, the earliest first


def present_name(database: Connection, reviewer: str) -> str:
    present = read_setting(database, FORMER_NAMES, {}).get(reviewer)
    query = "SELECT 1 FROM member WHERE name = ?"
    return present if present and not database.execute(query, [reviewer]).fetchone() else reviewer


def first_name(database: Connection, reviewer: str) -> str:
    """Return the name that a reviewer began with, and so one that never changes."""
    names, present = read_setting(database, FORMER_NAMES, {}), present_name(database, reviewer)
    return next((former for former, new in names.items() if new == present), reviewer)
