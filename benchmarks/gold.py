"""Gold lexicons, with spellings folded as the scorer folds them."""

import csv
import re
import unicodedata
from pathlib import Path
from zlib import crc32

Gold = dict[str, set[str]]


def _folded(text: str) -> str:
    return re.sub(r"[\s-]+", " ", unicodedata.normalize("NFKC", text).casefold()).strip()


def headword_key(headword: str) -> str:
    key = _folded(headword)
    return key.removesuffix("s") if " " in key else key


def translation_key(translation: str) -> str:
    return re.sub("(?<=..)(する|に|だ)$|(?<=.)な$", "", _folded(translation).replace(" ", ""))


def is_held_out(headword: str) -> bool:
    """Say whether a headword is in the half that the ranking's weights are never fitted on."""
    return bool(crc32(headword_key(headword).encode()) % 2)


def gold_rows(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, dialect="excel-tab"))[1:]


def read_gold(path: Path) -> Gold:
    return {
        headword_key(headword): set(map(translation_key, translations.split("|")))
        for headword, translations in gold_rows(path)
    }
