"""Make projects, add text to them, share them and back them up."""

from collections.abc import Sequence
from pathlib import Path

from lexicon.api.inputs import File, Files, names_of, read_dictionaries
from lexicon.errors import LexiconError
from lexicon.formats import Reading
from lexicon.formats.dictionaries.builtin import Builtin
from lexicon.progress import Progress, silent
from lexicon.project import workspace
from lexicon.project.imports.induction import Induction, import_dictionaries, import_text
from lexicon.project.store import backups
from lexicon.project.store.database import Project, create_project, is_project, open_project
from lexicon.project.store.sources import SourceKind, use_builtins
from lexicon.project.team import members
from lexicon.text.languages.tags import canonical


def create_demo(project: File, *, progress: Progress = silent) -> None:
    """Make the demo project in a new or empty folder."""
    workspace.create_demo(Path(project), progress)


def invite(
    project: File, name: str, *, editor: bool = False, url: str = "http://localhost:8501"
) -> str:
    """Return a personal link to the workbench at `url`. An earlier link of that name ends."""
    opened = open_project(Path(project))
    token = members.invite(opened, name, editor)
    workspace.remember(opened)  # so that a server finds it, wherever it is
    return members.personal_link(url, token)


def revoke(project: File, name: str) -> None:
    """End a person's access to a project. Their decisions stay."""
    members.revoke(open_project(Path(project)), name)


def backup(project: File, archive: File | None = None) -> Path:
    """Write a project to one archive, by default named after it and the time; return its path."""
    opened = open_project(Path(project))
    path = Path(archive or backups.backup_name(opened))
    backups.write_backup(opened, path)
    return path


def restore(archive: File, project: File) -> None:
    """Make a project from a backup, in a folder that holds none."""
    backups.restore_backup(Path(archive), Path(project))


def chosen_pair(folder: Path, source: str | None, target: str | None) -> Project:
    """Open a project at its first language pair that has these languages."""
    project = open_project(folder)
    wanted = [tag and canonical(tag) for tag in (source, target)]
    for pair in project.pairs():
        if all(tag in (None, own) for tag, own in zip(wanted, pair[1:], strict=True)):
            return project.with_pair(pair.source, pair.target)
    pairs = ", ".join(f"{pair.source} to {pair.target}" for pair in project.pairs())
    raise LexiconError(f"The project {project.name} has no such language pair; it has {pairs}.")


def import_into(
    folder: Path,
    source: str,
    target: str,
    readings: Sequence[Reading],
    kind: SourceKind,
    dictionary: Files | None,
    progress: Progress,
) -> Induction:
    """Add text to a project. One that is new appears only if all goes well."""
    named = read_dictionaries(names_of(dictionary), source, target)

    def fill(project: Project) -> Induction:
        if dictionary is not None:
            use_builtins(project, [part.name for part in named if isinstance(part, Builtin)])
        import_dictionaries(project, [part for part in named if isinstance(part, Reading)])
        return import_text(project, readings, kind, progress)

    if is_project(folder):
        return fill(open_project(folder).with_pair(source, target))
    with workspace.placed(folder) as draft:
        return fill(create_project(draft, source, target))
