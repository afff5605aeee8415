"""The folder in which the workbench keeps projects, and the demo."""

import contextlib
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock
from platformdirs import user_data_path

from lexicon.errors import ProjectError
from lexicon.progress import Progress, silent
from lexicon.project.store.database import (
    CACHE,
    FILE,
    Project,
    create_project,
    is_project,
    name_of,
    open_project,
)
from lexicon.project.store.drafts import draft_folder, put_in_place
from lexicon.project.team.permissions import Permission, require
from lexicon.text.spelling import normalise

PROJECT_VARIABLE = "LEXICON_PROJECT"  # the project that the server was started for
DEMO = "Travel phrase book (demo)"
REMOVED = ".removed"  # the workspace's folder for removed projects, each beside a note
LONGEST_NAME = 100
LONGEST_FILE_NAME = 60  # so many characters fit into a file system's 255 bytes
RECENT = 12

_UNFIT = re.compile(r'[\s<>:"/\\|?*\x00-\x1f]+')
_DEVICE = re.compile(r"^(?i:con|prn|aux|nul|com\d|lpt\d)(?= *(\.|$))")  # of Windows


class Removed(NamedTuple):
    time: str
    name: str
    folder: Path  # where it was
    note: Path

    @property
    def kept(self) -> Path:
        moved = self.note.with_suffix("")
        return moved if moved.is_dir() else self.folder


def workspace() -> Path:
    return Path(
        os.environ.get("LEXICON_HOME") or user_data_path("lexicon", appauthor=False) / "projects"
    ).resolve()


def known_projects() -> list[Path]:
    """Return the projects that were opened lately, the last first, then the workspace's others."""
    inside = sorted(workspace().iterdir()) if workspace().is_dir() else []
    return [folder for folder in dict.fromkeys([*_recent(), *inside]) if is_project(folder)]


def removed_projects() -> list[Removed]:
    """Return what can be restored, the last first."""
    found, known = [], known_projects()
    for note in (workspace() / REMOVED).glob("*.json"):
        with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
            said = json.loads(note.read_text("utf-8"))
            found.append(Removed(said["time"], said["name"], Path(said["folder"]), note))
    latest = {one.kept: one for one in sorted(found)}
    present = (one for kept, one in latest.items() if is_project(kept) and kept not in known)
    return sorted(present, reverse=True)


def remember(project: Project) -> None:
    """Note that a project was opened, so that the next start begins with it."""
    recent = _recent()
    if recent[:1] != [project.folder]:
        _write_recent(list(dict.fromkeys([project.folder, *recent]))[:RECENT])


def forget(folder: Path) -> None:
    _write_recent([other for other in _recent() if other != folder])


def new_project(name: str, source: str, target: str) -> Project:
    """Make a project in the workspace. Its name need not be fit for a folder."""
    project = create_project(free_folder(checked_title(name)), source, target)
    rename_project(project, name)
    return project


def rename_project(project: Project, name: str) -> None:
    """The folder stays, and with it the addresses, the members' links and a running job."""
    project.change_setting("name", checked_title(name, project.folder), Permission.MANAGE_PROJECTS)


def checked_title(name: str, own: Path | None = None) -> str:
    """Return a name for a project, unless one in another folder than `own` has it."""
    name = normalise(name)
    if not 0 < len(name) <= LONGEST_NAME:
        raise ProjectError(f"A project's name has 1 to {LONGEST_NAME} characters.")
    if name in (name_of(folder) for folder in known_projects() if folder != own):
        raise ProjectError(f"There is already a project called {name}.")
    return name


def free_title(name: str) -> str:
    """Return a name to suggest for a new project, with a number if another has it."""
    taken = set(map(name_of, known_projects()))
    return next(title for title in _numbered(normalise(name)) if title not in taken)


def _numbered(name: str) -> Iterator[str]:
    return (f"{name} ({n})" if n > 1 else name for n in count(1))


def file_name(name: str) -> str:
    """Return as much of a name as any system takes for a file or folder."""
    fit = _UNFIT.sub(" ", name)[:LONGEST_FILE_NAME].strip(". ")
    return _DEVICE.sub(r"\g<0>_", fit) or "project"


def free_folder(name: str) -> Path:
    """Return a folder of the workspace for a new project.

    That of a removed one is not given out again: a page that is still open would write to it.
    """
    stem, reserved = file_name(name), {one.folder for one in removed_projects()}
    folders = (workspace() / name for name in _numbered(stem))
    return next(folder for folder in folders if not folder.exists() and folder not in reserved)


def open_demo(progress: Progress = silent) -> Project:
    """Return the workspace's demo, making it first if need be."""
    folder = workspace() / DEMO
    try:
        workspace().mkdir(parents=True, exist_ok=True)
        with FileLock(workspace() / ".demo.lock"):
            return open_project(folder) if is_project(folder) else create_demo(folder, progress)
    except OSError as error:
        raise ProjectError(
            f"The demo cannot be made in {workspace()}: {error.strerror}."
        ) from error


def create_demo(folder: Path, progress: Progress = silent) -> Project:
    """Make the demo project in a new or empty folder, whole or not at all."""
    from lexicon.project.demo import fill_demo

    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise ProjectError(f"{folder} is not an empty folder; the demo would not fit in.")
    with placed(folder) as draft:
        fill_demo(create_project(draft, "en", "ja"), progress)
    return open_project(folder)


@contextlib.contextmanager
def placed(folder: Path) -> Iterator[Path]:
    """Give a scratch folder to make a project in, which moves to `folder` only if all goes well."""

    def check_free() -> None:
        if is_project(folder):
            raise ProjectError(f"There is already a project in {folder.name}.")

    require(None, Permission.MANAGE_PROJECTS)
    check_free()
    with tempfile.TemporaryDirectory(prefix="lexicon-") as scratch:
        draft = Path(scratch, folder.resolve().name)
        yield draft
        try:
            folder.mkdir(parents=True, exist_ok=True)
            with draft_folder(folder) as beside:
                shutil.copy(draft / FILE, beside)
                check_free()
                put_in_place(beside / FILE, folder / FILE)
            if (draft / CACHE).is_dir() and not (folder / CACHE).exists():
                shutil.move(draft / CACHE, folder)
        except OSError as error:
            raise ProjectError(
                f"A project cannot be made in {folder}: {error.strerror}."
            ) from error


def _write_recent(folders: list[Path]) -> None:
    with contextlib.suppress(OSError):
        workspace().mkdir(parents=True, exist_ok=True)
        (workspace() / ".recent").write_bytes(b"\n".join(map(os.fsencode, folders)))


def _recent() -> list[Path]:
    try:
        return [
            Path(os.fsdecode(line)) for line in (workspace() / ".recent").read_bytes().splitlines()
        ]
    except (OSError, ValueError):
        return []
