"""Remove a project to a place from which it can be restored."""

import contextlib
import json
import os
import shutil
import uuid

from lexicon.errors import ProjectError
from lexicon.project import workspace
from lexicon.project.jobs.control import current_job
from lexicon.project.store.connections import release_shared
from lexicon.project.store.database import CACHE, Project, is_project, now, open_project
from lexicon.project.team.permissions import Permission, require
from lexicon.project.workspace import Removed


def remove_project(project: Project) -> None:
    """Move a project of the workspace aside, whole. Any other only leaves the list.

    The folder of such a one is the person's own, and may hold other files or be on another disk.
    """
    require(None, Permission.MANAGE_PROJECTS)
    if not is_project(project.folder):  # another tab was quicker
        return
    if (job := current_job(project)) and job.active:
        raise ProjectError(f"“{job.title}” is still running. Wait for it or cancel it first.")
    name, note = (
        project.name,
        workspace.workspace() / workspace.REMOVED / f"{uuid.uuid4().hex}.json",
    )
    try:
        note.parent.mkdir(parents=True, exist_ok=True)
        said = {"name": name, "time": now(), "folder": str(project.folder)}
        note.write_text(json.dumps(said), "utf-8")  # first, so that a crash cannot hide the project
        if project.folder.parent == workspace.workspace():
            release_shared()
            project.folder.rename(note.with_suffix(""))
    except OSError as error:
        with contextlib.suppress(OSError):
            note.unlink()
        raise ProjectError(
            f"The project {name} cannot be removed: {error.strerror}. It may be open in another "
            "program."
        ) from error
    workspace.forget(project.folder)
    if os.environ.get(workspace.PROJECT_VARIABLE) == str(project.folder):
        del os.environ[workspace.PROJECT_VARIABLE]


def restore_project(removed: Removed) -> Project:
    """Bring a project back, if possible to its former folder, which gives its pages' addresses."""
    require(None, Permission.MANAGE_PROJECTS)
    folder = removed.folder
    if removed.kept != folder:
        try:
            if folder.is_dir() and [path.name for path in folder.iterdir()] in ([], [CACHE]):
                shutil.rmtree(folder)  # what a page that was still open has left there
            if folder.exists() or folder.parent != workspace.workspace():
                folder = workspace.free_folder(removed.name)
            removed.kept.rename(folder)
        except OSError as error:
            raise ProjectError(
                f"The project {removed.name} cannot be restored: {error.strerror}."
            ) from error
    project = open_project(folder)
    with contextlib.suppress(OSError):
        removed.note.unlink()
    workspace.remember(project)
    return project
