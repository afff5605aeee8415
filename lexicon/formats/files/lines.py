"""From a file to lines of text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PurePath

from lexicon.errors import InputError
from lexicon.formats.documents.docx import paragraphs
from lexicon.formats.files.archives import WORKBOOKS, Input, is_system_file, unpack
from lexicon.formats.files.encoding import decode
from lexicon.formats.tables.workbooks import sheets

# Named in the refusal, because "not text" would not tell anyone what to do about their workbook.
_OTHER_FORMATS = {
    rb"\xd0\xcf\x11\xe0": "an Office file that is old or has a password",
    rb"%PDF-": "a PDF",
    rb"\{\\rtf": "rich text",
    rb"\xfd7zXZ": "an xz archive",
    rb"7z\xbc\xaf": "a 7z archive",
    rb"BZh\d1AY&SY": "a bzip2 archive",
    rb"(?s).{257}ustar[\x00 ]": "a tar archive",
    rb"SQLite format 3\x00": "a database, such as a Trados memory",
    rb"\xde\x12\x04\x95|\x95\x04\x12\xde": "a compiled gettext catalogue",
}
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
    """Return a file, or those in an archive apart from its read-me, licence and the like."""
    files = unpack(path)
    return [file for file in files if not _COMPANIONS.fullmatch(file.path.name)] or files


def folder_files(folder: Path) -> list[str]:
    """Return the relative paths of the documents in a folder and in those within it, in order."""
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
    names = [path.relative_to(folder).as_posix() for path in paths]
    if not (names := [name for name in names if not is_system_file(name)]):
        raise InputError(folder.name, "the folder has no documents.")
    return names


def encodings_of(files: Sequence[TextFile]) -> str:
    return " and ".join(dict.fromkeys(file.encoding for file in files))


def only_file(path: Path) -> Input:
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
    for magic, kind in _OTHER_FORMATS.items():
        if re.match(magic, head):
            advice = "unpack it" if "archive" in kind else "save it as text, xlsx, docx, TMX or PO"
            raise InputError(file.name, f"this is {kind}; {advice}.")
    charset = _PO_CHARSET.search(head)
    declared = charset[1].decode() if charset else None
    text, encoding = decode(file.read(), file.name, languages, encoding, declared)
    # Not splitlines: a form feed or U+2028 inside a sentence would shift every later pair.
    lines = text.split("\n")
    if not lines[-1]:
        lines.pop()
    return TextFile(file.name, encoding, lines)
