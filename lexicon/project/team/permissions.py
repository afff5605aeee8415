"""Who may do what: one table, asked at the moment of acting.

Every transaction, action of the log, job and download names a row. A person's role is read from
the project each time, so a page that was drawn before their link ended can do nothing after it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from hashlib import sha256
from sqlite3 import Connection
from typing import TYPE_CHECKING

from lexicon.errors import ProjectError

if TYPE_CHECKING:  # the store asks this module before every change
    from lexicon.project.store.database import Project


class Role(IntEnum):
    """Each may do all that the one before may."""

    NOBODY = 0
    REVIEWER = 1
    EDITOR = 2
    OWNER = 3  # at the server's own computer, or on its command line


class Permission(StrEnum):
    """A kind of action, in the words of its row in docs/team.md."""

    REVIEW = "review entries"
    EDIT = "edit the dictionary"
    CHECK = "check translations and judge the findings"
    IMPORT_TEXT = "import text"
    BUILD_INDEX = "build an index"
    TRAIN = "retrain the model"
    DOWNLOAD = "download the dictionary, lists and reports"
    SETTLE = "settle disputes"
    ACCEPT_IN_BULK = "accept entries in bulk"
    EDIT_MANY = "change many entries at once"
    ADOPT = "adopt a glossary"
    UNDO_FOR_OTHERS = "undo what another person did"
    PROPOSE = "propose entries again"
    MERGE = "merge dictionaries through a pivot"
    CHOOSE_SOURCES = "choose dictionaries or remove files"
    CHOOSE_MODEL = "change the model's settings or which model is in use"
    END_JOBS = "cancel or dismiss another person's job"
    IMPORT_DECISIONS = "import decisions"
    EXPORT_DECISIONS = "export decisions"
    BACK_UP = "download a backup"
    INVITE = "invite people or revoke their links"
    CONFIGURE = "change the project's settings"
    MANAGE_PROJECTS = "create, open, rename, remove or restore a project"
    SET_NAME = "change the name used at the server"


LEAST_ROLE = {
    Permission.REVIEW: Role.REVIEWER,
    Permission.EDIT: Role.REVIEWER,
    Permission.CHECK: Role.REVIEWER,
    Permission.IMPORT_TEXT: Role.REVIEWER,
    Permission.BUILD_INDEX: Role.REVIEWER,
    Permission.TRAIN: Role.REVIEWER,
    Permission.DOWNLOAD: Role.REVIEWER,
    Permission.SETTLE: Role.EDITOR,  # but a team that has no editor settles among itself
    Permission.ACCEPT_IN_BULK: Role.EDITOR,
    Permission.EDIT_MANY: Role.EDITOR,
    Permission.ADOPT: Role.EDITOR,
    Permission.UNDO_FOR_OTHERS: Role.EDITOR,
    Permission.PROPOSE: Role.EDITOR,
    Permission.MERGE: Role.EDITOR,
    Permission.CHOOSE_SOURCES: Role.EDITOR,
    Permission.CHOOSE_MODEL: Role.EDITOR,
    Permission.END_JOBS: Role.EDITOR,
    Permission.IMPORT_DECISIONS: Role.EDITOR,
    Permission.EXPORT_DECISIONS: Role.EDITOR,
    Permission.BACK_UP: Role.EDITOR,
    Permission.INVITE: Role.EDITOR,
    Permission.CONFIGURE: Role.EDITOR,
    Permission.MANAGE_PROJECTS: Role.OWNER,
    Permission.SET_NAME: Role.OWNER,
}

# What it takes to add an action of each origin to the log, and so to undo one.
BY_ORIGIN = {
    "card": Permission.REVIEW,
    "headword": Permission.REVIEW,
    "table": Permission.REVIEW,
    "random": Permission.REVIEW,
    "check": Permission.REVIEW,
    "threshold": Permission.ACCEPT_IN_BULK,
    "senses": Permission.EDIT,
    "term list": Permission.EDIT,
    "dictionary": Permission.EDIT,
    "bulk edit": Permission.EDIT_MANY,
    "finding": Permission.CHECK,
    "consistency": Permission.EDIT,
    "import": Permission.IMPORT_DECISIONS,
    "adoption": Permission.ADOPT,
    "settlement": Permission.SETTLE,
    "name": Permission.SET_NAME,
    "undo": Permission.REVIEW,
}


class NotAllowedError(ProjectError):
    """The person who is acting may not do this."""


@dataclass(frozen=True)
class Actor:
    """Whoever is acting: the owner, or the holder of a personal link."""

    token: str = field(default="", repr=False)
    is_owner: bool = False


OWNER, STRANGER = Actor(is_owner=True), Actor()

_actor = ContextVar[Actor | None]("actor", default=None)
_identify: Callable[[], Actor] = lambda: OWNER  # noqa: E731


def identify_with(function: Callable[[], Actor]) -> None:
    """Let a server say who is acting. Without one, it is whoever can open the project's file."""
    global _identify
    _identify = function


@contextmanager
def acting_as(actor: Actor) -> Iterator[None]:
    """Name the actor where there is no visit to ask, as in a thread that the server starts."""
    before = _actor.set(actor)
    try:
        yield
    finally:
        _actor.reset(before)


def current_actor() -> Actor:
    return _actor.get() or _identify()


def require(project: "Project | None", permission: Permission) -> None:
    """Refuse unless whoever is acting may do this, as the project stands now."""
    if current_actor().is_owner:
        return
    if project is None:
        raise _refusal(permission)
    with project.reading() as database:
        require_in(database, permission)


def allowed(project: "Project | None", permission: Permission) -> bool:
    """Say whether `require` would pass, so that a page offers only what can be done."""
    try:
        require(project, permission)
    except NotAllowedError:
        return False
    return True


def require_in(database: Connection, permission: Permission) -> None:
    """Like `require`, inside a transaction: no revocation can come between check and change."""
    role, least = _identity(database)[1], LEAST_ROLE[permission]
    if role == Role.NOBODY:
        raise NotAllowedError("Your link to this project has ended. Ask its editor for a new one.")
    if role < least and not (permission == Permission.SETTLE and _lacks_editor(database)):
        raise _refusal(permission)


def require_for_action(
    database: Connection, reviewer: str, origin: str, undoes: str | None
) -> None:
    """Refuse an action for the log. One can undo only what one could have done."""
    if current_actor().is_owner:
        return
    require_in(database, BY_ORIGIN.get(origin, Permission.CONFIGURE))
    name = own_name(database)
    if reviewer != name:  # only an import speaks in other people's names
        require_in(database, Permission.IMPORT_DECISIONS)
    query = "SELECT reviewer, origin FROM action WHERE id = ?"
    if undone := database.execute(query, [undoes]).fetchone():
        require_in(database, BY_ORIGIN.get(undone[1], Permission.CONFIGURE))
        if undone[0] != name:
            require_in(database, Permission.UNDO_FOR_OTHERS)


def own_name(database: Connection) -> str:
    """Return the name under which whoever is acting was invited, if they were."""
    return _identity(database)[0]


def token_digest(token: str) -> str:
    # A token is 256 random bits, so it needs neither salt nor a slow hash.
    return sha256(token.encode(errors="replace")).hexdigest()


def _identity(database: Connection) -> tuple[str, Role]:
    actor = current_actor()
    if actor.is_owner:
        return "", Role.OWNER
    query = "SELECT name, editor FROM member WHERE token_digest = ?"
    row = database.execute(query, [token_digest(actor.token)]).fetchone()
    return (row[0], Role.EDITOR if row[1] else Role.REVIEWER) if row else ("", Role.NOBODY)


def _lacks_editor(database: Connection) -> bool:
    return not database.execute("SELECT 1 FROM member WHERE editor").fetchone()


def _refusal(permission: Permission) -> NotAllowedError:
    is_owners = LEAST_ROLE[permission] == Role.OWNER
    who = "the person at the server's own computer" if is_owners else "an editor"
    return NotAllowedError(f"Only {who} may {permission}.")
