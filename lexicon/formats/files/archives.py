"""From a path to the files in it: the one place that opens and unpacks input."""

import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from lexicon.errors import InputError

# About ten million sentence pairs. Such a file is held in memory; a larger one would not end well.
LARGEST_FILE = 1 << 30
# XML is never held whole, and most of it is markup.
LARGEST_STREAM = 4 << 30
# Real text packs to a tenth or so. Only small files may unpack to more than this many times.
MOST_EXPANSION, SMALL_FILE = 200, 256 << 20
MOST_MEMBERS = 20_000
DEEPEST_ARCHIVE = 3
_CHUNK = 1 << 20
_GZIP, _ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06")
WORKBOOKS = ("xlsx", "xls", "ods")
# Word in the browser calls its main part document2.xml.
_MAIN_PARTS = {
    "xlsx": re.compile(r"xl/workbook\.xml"),
    "docx": re.compile(r"word/document\d*\.xml"),
    "pptx": re.compile(r"ppt/presentation\.xml"),
}
_MEDIA_TYPES = {b"spreadsheet": "ods", b"text": "odt", b"presentation": "odp"}
_OPEN_DOCUMENT = re.compile(rb"application/vnd\.oasis\.opendocument\.([a-z]+)")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # as Office wrote them up to 2003
_OTHER_PACKAGES = {"mimetype": "an OpenDocument file", "[Content_Types].xml": "an Office file"}
_SYSTEM_FILES = ("thumbs.db", "desktop.ini", "__macosx")
_UTF8_NAMES, _ENCRYPTED = 0x800, 0x1  # flags of a zip member
_DAMAGE = (EOFError, gzip.BadGzipFile, zipfile.BadZipFile, zlib.error, lzma.LZMAError, ValueError)


@dataclass(frozen=True)
class Input:
    """A file on disk or in an archive, which can be read more than once."""

    name: str  # for messages
    path: Path  # whose parts may name a language; within an archive it exists on no disk
    open: Callable[[], Any]
    size: int  # as its archive claims
    allowance: int  # the most that it may unpack to
    package: str = ""  # the kind of Office or OpenDocument file, by its usual ending
    member: str = ""  # its path within a zip archive

    def chunks(self, limit: int = LARGEST_STREAM) -> Iterator[bytes]:
        self.check(self.size, limit)
        size = 0
        with _opening(self.name), self.open() as stream:
            while chunk := stream.read(_CHUNK):
                self.check(size := size + len(chunk), limit)
                yield chunk

    def read(self) -> bytes:
        return b"".join(self.chunks(LARGEST_FILE))

    def head(self, size: int) -> bytes:
        with _opening(self.name), self.open() as stream:
            return stream.read(size)

    def check(self, size: int, limit: int = LARGEST_STREAM) -> None:
        if size > limit:
            cause = f"the file holds more than {limit >> 20:,} MB; split it into parts."
            raise InputError(self.name, cause)
        if size > self.allowance:
            cause = f"the file unpacks to more than {MOST_EXPANSION} times its size"
            raise InputError(self.name, f"{cause}, which is past the limit; unpack it first.")


def unpack(path: Path) -> list[Input]:
    """Return a file itself, or the files that it holds if it is gzip or zip, whatever its name."""
    file = _on_disk(path)
    found, size = [], 0
    for inner in _unpack(file, 0):
        found.append(inner)
        _check_members(file, len(found), size := size + inner.size)
    if not found:
        raise InputError(file.name, "the zip archive holds no files.")
    return found


def is_system_file(relative: str) -> bool:
    return any(
        part.startswith((".", "~$")) or part.lower() in _SYSTEM_FILES
        for part in PurePosixPath(relative).parts
    )


def parts_of(package: Input) -> dict[str, Input]:
    """Return the files that make up an Office document, which is opened once for them all."""
    archive = _archive(package)
    return {
        name: replace(package, open=partial(archive.open, name), package="")
        for name in archive.namelist()
    }


def part_of(package: Input, name: str) -> Input | None:
    """Return one of the files that make up an Office document."""
    return parts_of(package).get(name)


def main_part(package: Input) -> Input | None:
    """Return the part of an Office document that holds its text, or lists its sheets or slides."""
    names = filter(_MAIN_PARTS[package.package].fullmatch, _archive(package).namelist())
    return part_of(package, min(names))


def _on_disk(path: Path) -> Input:
    name = path.name or str(path)
    with _opening(name):
        if path.is_dir():
            raise InputError(name, "this is a folder, where a file is needed.")
        file = Input(name, path, partial(path.open, "rb"), path.stat().st_size, LARGEST_STREAM)
        if not path.is_file():  # a pipe can be read only once
            data = file.read()
            file = replace(file, open=partial(io.BytesIO, data), size=len(data))
    return replace(file, allowance=max(SMALL_FILE, MOST_EXPANSION * file.size))


def _unpack(file: Input, depth: int) -> Iterator[Input]:
    head = file.head(4)
    if head == _COMPOUND_FILE and _is_old_workbook(file.read()):
        yield replace(file, package="xls")
    elif not head.startswith((_GZIP, *_ZIP)):
        yield file
    elif depth == DEEPEST_ARCHIVE:
        cause = f"archives are nested more than {DEEPEST_ARCHIVE} deep; unpack it first."
        raise InputError(file.name, cause)
    elif head.startswith(_GZIP):
        packed = file.read()
        # The last four bytes claim the size, unless the file is cut short; so it is only a hint.
        opened = replace(file, open=lambda: gzip.GzipFile(fileobj=io.BytesIO(packed)), size=0)
        if int.from_bytes(packed[-4:], "little") > min(file.allowance, LARGEST_FILE):
            opened = replace(opened, size=sum(map(len, opened.chunks())))
        yield from _unpack(opened, depth + 1)
    else:
        yield from _unzip(file, depth)


def _unzip(file: Input, depth: int) -> Iterator[Input]:
    archive = _archive(file)
    names, members = archive.namelist(), archive.infolist()
    size = sum(member.file_size for member in members)
    _check_members(file, len(members), size)
    if any(member.flag_bits & _ENCRYPTED for member in members):
        raise InputError(file.name, "the archive has a password; unpack it first.")
    if package := _package(file, archive):
        file.check(size, LARGEST_FILE)
        yield replace(file, package=package, size=size)
        return
    if other := next((kind for part, kind in _OTHER_PACKAGES.items() if part in names), ""):
        raise InputError(
            file.name, f"this is {other} that cannot be read; save it as xlsx or docx."
        )
    for member in sorted(members, key=_member_name):
        name = _member_name(member)
        if not member.is_dir() and not is_system_file(name):
            opener, place = partial(archive.open, member), f"{file.name}/{name}"
            inner = Input(place, file.path / name, opener, member.file_size, file.allowance)
            yield from _unpack(
                replace(inner, member=f"{file.member}/{name}".lstrip("/")), depth + 1
            )


def _is_old_workbook(content: bytes) -> bool:
    """Go by the names of the streams. A Word file may have a workbook embedded in it."""
    streams = ("Workbook", "Book", "WordDocument", "PowerPoint Document")
    found = {name for name in streams if f"{name}\0".encode("utf-16-le") in content}
    return bool(found) and found <= {"Workbook", "Book"}


def _package(file: Input, archive: zipfile.ZipFile) -> str:
    names = archive.namelist()
    if "mimetype" in names:
        with _opening(file.name), archive.open("mimetype") as stream:
            stated = _OPEN_DOCUMENT.match(stream.read(100))
        return _MEDIA_TYPES.get(stated[1], "") if stated else ""
    return next((kind for kind, part in _MAIN_PARTS.items() if any(map(part.fullmatch, names))), "")


def _archive(file: Input) -> zipfile.ZipFile:
    packed = file.read()
    try:
        return zipfile.ZipFile(io.BytesIO(packed))
    except (*_DAMAGE, NotImplementedError, OSError) as error:
        cause = "the zip archive or Office file is cut short or damaged; copy it again."
        raise InputError(file.name, cause) from error


def _check_members(file: Input, count: int, size: int) -> None:
    file.check(size)
    if count > MOST_MEMBERS:
        cause = f"the archive holds more than {MOST_MEMBERS:,} files; split it into parts."
        raise InputError(file.name, cause)


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAMES:  # macOS writes UTF-8 without saying so
        decoded = name.encode("cp437", "replace").decode("utf-8", "replace")
        name = name if "\ufffd" in decoded else decoded
    return "/".join(part for part in name.replace("\\", "/").split("/") if part.strip("."))


@contextmanager
def _opening(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(name, "there is no such file.") from None
    except _DAMAGE as error:
        raise InputError(name, "the packed file is cut short or damaged; copy it again.") from error
    except NotImplementedError as error:
        raise InputError(name, "it is packed in an unusual way; unpack it first.") from error
    except OSError as error:
        cause = f"the file cannot be opened ({error.strerror or 'it is damaged'})."
        raise InputError(name, cause) from error
