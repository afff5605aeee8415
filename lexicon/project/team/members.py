"""Who has been invited to a project."""

import secrets
from typing import NamedTuple

from lexicon.errors import LexiconError
from lexicon.project.store.database import Project, now
from lexicon.project.team.permissions import Permission, token_digest
from lexicon.text.spelling import normalise

LONGEST_NAME = 60


class Member(NamedTuple):
    name: str
    editor: bool
    invited: str


def checked_name(name: str) -> str:
    name = normalise(name)
    if not 0 < len(name) <= LONGEST_NAME:
        raise LexiconError(f"A reviewer's name has 1 to {LONGEST_NAME} characters.")
    return name


def invite(project: Project, name: str, editor: bool = False) -> str:
    """Return a new token for a person, which takes the place of any that they had."""
    token = secrets.token_urlsafe(32)
    with project.writing(Permission.INVITE) as database:
        row = checked_name(name), token_digest(token), editor, now()
        database.execute("INSERT OR REPLACE INTO member VALUES (?, ?, ?, ?)", row)
    return token


def revoke(project: Project, name: str) -> None:
    """End a person's access. Their decisions stay."""
    with project.writing(Permission.INVITE) as database:
        if not database.execute("DELETE FROM member WHERE name = ?", [normalise(name)]).rowcount:
            raise LexiconError(f"Nobody called {name} is invited to {project.name}.")


def members(project: Project) -> list[Member]:
    with project.reading() as database:
        rows = database.execute("SELECT name, editor, invited FROM member ORDER BY name")
        return [Member(name, bool(editor), invited) for name, editor, invited in rows]


def member_with(project: Project, token: str) -> Member | None:
    with project.reading() as database:
        query = "SELECT name, editor, invited FROM member WHERE token_digest = ?"
        row = database.execute(query, [token_digest(token)]).fetchone()
    return Member(row[0], bool(row[1]), row[2]) if row else None


def personal_link(address: str, token: str) -> str:
    return f"{address.rstrip('/')}/?token={token}"
