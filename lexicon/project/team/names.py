"""The name of the person at the server's own computer, and their decisions under earlier ones."""

from lexicon.errors import LexiconError
from lexicon.project.log.decisions import Action, Origin, append
from lexicon.project.log.renaming import rename_reviewer
from lexicon.project.store.database import Connection, Project, read_setting, write_setting
from lexicon.project.team.former_names import FORMER_NAMES
from lexicon.project.team.members import checked_name
from lexicon.project.team.permissions import Permission

# Logins that name an account, not a person.
ACCOUNTS = frozenset({"root", "admin", "administrator", "user", "ubuntu", "ec2-user"})

# The names of these settings end in the reviewer's.
_PERSONAL_SETTINGS = ("place/", "check/", "handed back/")


def is_account(name: str) -> bool:
    return name.casefold() in ACCOUNTS


def set_own_name(project: Project, name: str, same_person: bool = True) -> None:
    """Review under this name from here on. The same person's earlier decisions take it too."""
    name = checked_name(name)
    with project.writing(Permission.SET_NAME) as database:
        former = read_setting(database, "owner")
        if name == former:
            return
        names = read_setting(database, FORMER_NAMES, {})
        if not same_person or names.get(name) != former:
            names.pop(name, None)  # it is somebody else's from here on
        if same_person:
            _carry_over(database, project, former, name)
            names = {old: name if new == former else new for old, new in names.items()}
            names[former] = name
        write_setting(database, FORMER_NAMES, names)
        write_setting(database, "owner", name)


def _carry_over(database: Connection, project: Project, former: str, name: str) -> None:
    query = "SELECT 1 FROM action WHERE reviewer = ?1 UNION SELECT 1 FROM member WHERE name = ?1"
    if not database.execute(query, [former]).fetchone():
        return
    if database.execute(query, [name]).fetchone():
        raise LexiconError(
            f"{name} is another reviewer of this project, and two people's decisions cannot be "
            "told apart again. Choose another name."
        )
    rename_reviewer(database, former, name)
    database.execute("UPDATE member SET name = ? WHERE name = ?", [name, former])
    for (setting,) in database.execute("SELECT name FROM setting").fetchall():
        if setting.startswith(_PERSONAL_SETTINGS) and setting.endswith(f"/{former}"):
            renamed = setting.removesuffix(former) + name
            database.execute(
                "UPDATE OR REPLACE setting SET name = ? WHERE name = ?", [renamed, setting]
            )
    # Whatever is held in memory reads again the entries that an action has changed.
    change = append(database, project.pair, Action(name, Origin.NAME))
    database.execute(
        """UPDATE standing SET changed = ?
        WHERE action IN (SELECT number FROM action WHERE reviewer = ?)""",
        [change, name],
    )
