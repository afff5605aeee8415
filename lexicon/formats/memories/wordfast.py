"""Wordfast memories: a header, and then a unit on each line, between tabs and with no quoting."""

import re
from collections.abc import Iterator

from lexicon.formats.files.lines import TextFile
from lexicon.formats.language_choice import LanguageChoice, Pair
from lexicon.formats.reading import Skipped

_OPENING = re.compile(r'"?%?[\dx]{8}~[\dx]{6}"?\t', re.I)
_WIDTH = 7  # date, user, uses, language, source, language, target; attributes may follow
_TAGS = re.compile(r"(?:&t(?:=[^;]*|[^\s;&]{1,4});)+")
_BREAK = re.compile(r"&t(?:9|#|=\s*<(?:br|tab)\b[^;]*);", re.I)
_CHARACTER = re.compile(r"&'([0-9A-F]{2});|&#(\d{2,5});", re.I)
_SAVED_BY_EXCEL = re.compile(r'"((?:[^"]|"")*+)"')
_MACHINE = "MT!"  # the user who stands for machine translation


def is_wordfast(file: TextFile) -> bool:
    lines = [line for line in file.lines[:20] if line.strip()][:3]
    return any(_OPENING.match(line) and line.count("\t") >= _WIDTH - 2 for line in lines)


def wordfast_pairs(file: TextFile, choice: LanguageChoice) -> Iterator[Pair | Skipped]:
    # Excel puts the header's list of users in quotation marks, and Wordfast never does.
    quoted = any('\t"%' in line for line in file.lines[:3])
    for number, line in enumerate(file.lines, 1):
        cells = line.split("\t")
        if quoted:
            cells = list(map(_unquoted, cells))
        if not line.strip() or cells[0].lstrip().startswith("%"):
            continue
        if len(cells) < _WIDTH:
            yield Skipped(number, f"the unit has {len(cells)} of its {_WIDTH} fields")
        elif isinstance(picked := choice.pick((cells[3].strip(), cells[5].strip())), str):
            yield Skipped(number, picked)
        elif cells[0].startswith(("x", "X")):
            yield Skipped(number, "the unit is marked as deleted")
        elif cells[1].strip() == _MACHINE and (
            skipped := choice.unconfirmed(number, "a machine's")
        ):
            yield skipped
        else:
            texts = _text(cells[4]), _text(cells[6])
            yield texts[picked[0]], texts[picked[1]], number, ""


def _unquoted(cell: str) -> str:
    found = _SAVED_BY_EXCEL.fullmatch(cell)
    return found[1].replace('""', '"') if found else cell


def _text(cell: str) -> str:
    text = _CHARACTER.sub(_character, _TAGS.sub("", _BREAK.sub(" ", cell)))
    return re.sub("  +", " ", text)


def _character(escape: re.Match[str]) -> str:
    byte, number = escape.groups()
    sign = bytes.fromhex(byte).decode("cp1252", "ignore") if byte else chr(int(number))
    return sign if sign.isprintable() else " "
