"""The folder in which the workbench keeps projects, and the demo."""

import contextlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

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
    open_project,
)
from lexicon.project.team.permissions import Permission, require
from lexicon.text.spelling import normalise

PROJECT_VARIABLE = "LEXICON_PROJECT"  # the project that the server was started for
DEMO = "Travel phrase book (demo)"
LONGEST_NAME = 60
RECENT = 12

_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f]|^\.|\.$|^(?i:con|prn|aux|nul|com\d|lpt\d)(\.|$)')


def workspace() -> Path:
    return Path(
        os.environ.get("LEXICON_HOME") or user_data_path("lexicon", appauthor=False) / "projects"
    ).resolve()


def known_projects() -> list[Path]:
    """Return the projects that were opened lately, the last first, then the workspace's others."""
    inside = sorted(workspace().iterdir()) if workspace().is_dir() else []
    return [folder for folder in dict.fromkeys([*_recent(), *inside]) if is_project(folder)]


def remember(project: Project) -> None:
    """Note that a project was opened, so that the next start begins with it."""
    recent = _recent()
    if recent[:1] != [project.folder]:
        folders = list(dict.fromkeys([project.folder, *recent]))[:RECENT]
        with contextlib.suppress(OSError):
            workspace().mkdir(parents=True, exist_ok=True)
            (workspace() / ".recent").write_bytes(b"\n".join(map(os.fsencode, folders)))


def new_folder(name: str) -> Path:
    """Return the workspace's folder for a new project. The name must suit any system."""
    name = normalise(name)
    if not name or len(name) > LONGEST_NAME or _FORBIDDEN.search(name):
        raise ProjectError(
            f"A project's name has 1 to {LONGEST_NAME} characters and must be fit for a folder: "
            'no < > : " / \\ | ? *, and no full stop at either end.'
        )
    if is_project(workspace() / name):
        raise ProjectError(f"There is already a project called {name}.")
    return workspace() / name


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
            shutil.copy(draft / FILE, folder / f"{FILE}.part")
            check_free()
            (folder / f"{FILE}.part").rename(folder / FILE)
            if (draft / CACHE).is_dir() and not (folder / CACHE).exists():
                shutil.move(draft / CACHE, folder)
        except OSError as error:
            raise ProjectError(
                f"A project cannot be made in {folder}: {error.strerror}."
            ) from error


def _recent() -> list[Path]:
    try:
        return [
            Path(os.fsdecode(line)) for line in (workspace() / ".recent").read_bytes().splitlines()
        ]
    except (OSError, ValueError):
        return []
