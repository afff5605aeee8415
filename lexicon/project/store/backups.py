"""One archive that holds a whole project, written safely while people work."""

import tempfile
import zipfile
import zlib
from datetime import datetime
from pathlib import Path

from lexicon.errors import InputError, ProjectError
from lexicon.project.store.database import FILE, Project, copy_database, open_project
from lexicon.project.store.drafts import draft_folder, put_in_place
from lexicon.project.team.permissions import Permission, require
from lexicon.project.workspace import file_name, placed

LARGEST = 50 * 2**30  # bytes, unpacked


def backup_name(project: Project) -> str:
    return f"{file_name(project.name)} {datetime.now():%Y-%m-%d %H%M%S}.zip"


def write_backup(project: Project, archive: Path) -> None:
    """Write the project as it is at one moment. The cache is left out: it can be rebuilt."""
    require(project, Permission.BACK_UP)
    try:
        with draft_folder(archive.parent) as scratch:
            with project.reading() as database:
                copy_database(database, scratch / FILE)
            draft = scratch / "draft.zip"
            with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
                packed.write(scratch / FILE, FILE)
            (scratch / FILE).unlink()
            put_in_place(draft, archive)
    except OSError as error:
        raise ProjectError(f"{archive.name} cannot be written: {error.strerror}.") from error


def backup_bytes(project: Project) -> bytes:
    with tempfile.TemporaryDirectory(prefix="lexicon-") as scratch:
        write_backup(project, Path(scratch, "backup.zip"))
        return Path(scratch, "backup.zip").read_bytes()


def restore_backup(archive: Path, folder: Path) -> Project:
    """Unpack a backup into a folder that holds no project, once it has proved sound."""
    with placed(folder) as draft:
        try:
            with zipfile.ZipFile(archive) as packed:
                if packed.getinfo(FILE).file_size > LARGEST:
                    raise InputError(archive.name, "it unpacks to more than 50 GB.")
                packed.extract(FILE, draft)
        except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError) as error:
            raise InputError(archive.name, "this is not a whole backup of a project.") from error
        except OSError as error:
            raise InputError(archive.name, f"it cannot be unpacked: {error.strerror}.") from error
        with open_project(draft).reading() as database:
            if database.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise InputError(archive.name, "the project in it is damaged.")
    return open_project(folder)
