"""Gold lexicons, with spellings folded as the scorer folds them."""

import csv
import re
import unicodedata
from pathlib import Path

Gold = dict[str, set[str]]


def _folded(text: str) -> str:
    return re.sub(r"[\s-]+", " ", unicodedata.normalize("NFKC", text).casefold()).strip()


def headword_key(headword: str) -> str:
    key = _folded(headword)
    return key.removesuffix("s") if " " in key else key


def translation_key(translation: str) -> str:
    return re.sub("(?<=..)(する|に|だ)$|(?<=.)な$", "", _folded(translation).replace(" ", ""))


def read_gold(path: Path) -> Gold:
    with path.open(encoding="utf-8", newline="") as file:
        return {
            headword_key(row["source"]): set(map(translation_key, row["targets"].split("|")))
            for row in csv.DictReader(file, dialect="excel-tab")
        }
