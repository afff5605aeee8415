"""From a file to lines of text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePath
from typing import NoReturn

from lexicon.errors import InputError
from lexicon.formats.documents.docx import paragraphs
from lexicon.formats.files.archives import WORKBOOKS, Input, is_system_file, unpack
from lexicon.formats.files.encoding import decode
from lexicon.formats.files.unreadable import refuse_unreadable
from lexicon.formats.tables.workbooks import sheets

_PO_CHARSET = re.compile(rb'"Content-Type: *text/plain; *charset=([\w-]+)')
_HEAD = 1 << 16
# What comes with a corpus in its archive, as in those of OPUS.
_COMPANIONS = re.compile(
    r"(readme|licen[cs]e|copying|citation)([._-].*)?|.*\.(ids|scores?|dtd|xcs|xsd|rng|lift-ranges)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class TextFile:
    """A decoded file. Line n is `lines[n - 1]`, without its line ending."""

    name: str
    encoding: str
    lines: list[str]

    @property
    def suffix(self) -> str:
        """The ending that says what the file holds: `.tsv` for `Corpus.TSV.gz`."""
        return PurePath(self.name.lower().removesuffix(".gz")).suffix

    @property
    def length(self) -> int:
        """The number of lines, not counting blank ones at the end."""
        length = len(self.lines)
        while length and not self.lines[length - 1].strip():
            length -= 1
        return length


def open_text(path: Path, languages: Sequence[str] = (), encoding: str | None = None) -> TextFile:
    """Read a text file that holds something. The languages help to tell its encoding."""
    return text_of(only_file(path), languages, encoding)


def data_files(path: Path) -> list[Input]:
    """Return a file, or those in an archive or folder apart from a read-me and the like."""
    files = folder_files(path) if path.is_dir() and any(path.iterdir()) else unpack(path)
    return [file for file in files if not _COMPANIONS.fullmatch(file.path.name)] or files


def folder_files(folder: Path) -> list[Input]:
    """Return the files in a folder and in those within it, in order, as if it were an archive."""
    folder, files = folder.resolve(), []
    for path in sorted(folder.rglob("*")):
        relative = path.relative_to(folder).as_posix()
        if path.is_file() and not is_system_file(relative):
            name = f"{folder.name}/{relative}"
            try:
                found = unpack(path)
            except InputError as error:  # it is named when its turn comes, and stops no other
                failed = InputError(name, error.cause, error.line)
                found = [Input(name, path, partial(_fail, failed), 0, 0)]
            places = (f"{name}/{file.member}".removesuffix("/") for file in found)
            files += [replace(f, name=p, member=p) for f, p in zip(found, places, strict=True)]
    if not files:
        raise InputError(folder.name, "the folder has no documents.")
    return files


def _fail(error: InputError) -> NoReturn:
    raise error


def encodings_of(files: Sequence[TextFile]) -> str:
    return " and ".join(dict.fromkeys(file.encoding for file in files))


def only_file(path: Path) -> Input:
    if path.is_dir():
        raise InputError(path.resolve().name, "this is a folder, where a file is needed.")
    file, *others = data_files(path)
    if others:
        cause = (
            f"the archive holds {len(others) + 1:,} files, where one is needed; unpack it first."
        )
        raise InputError(path.name, cause)
    return file


def text_of(file: Input, languages: Sequence[str] = (), encoding: str | None = None) -> TextFile:
    """Return the lines of a text, the paragraphs of a document, or the rows of a first sheet."""
    if file.package == "docx":
        text = TextFile(file.name, "Word", paragraphs(file))
    elif file.package in WORKBOOKS:
        rows = sheets(file)[0].rows
        lines = [""] * rows[-1].line
        for line, cells in rows:
            lines[line - 1] = "\t".join(" ".join(cell.split()) for cell in cells).rstrip("\t")
        text = TextFile(file.name, "Excel", lines)
    else:
        text = _decoded(file, languages, encoding)
    if not text.length:
        raise InputError(file.name, "the file is empty.")
    return text


def _decoded(file: Input, languages: Sequence[str], encoding: str | None) -> TextFile:
    head = file.head(_HEAD)
    refuse_unreadable(file.name, head)
    charset = _PO_CHARSET.search(head)
    declared = charset[1].decode() if charset else None
    text, encoding = decode(file.read(), file.name, languages, encoding, declared)
    # Not splitlines: a form feed or U+2028 inside a sentence would shift every later pair.
    lines = text.split("\n")
    if not lines[-1]:
        lines.pop()
    return TextFile(file.name, encoding, lines)
