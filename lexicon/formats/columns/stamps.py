"""The stamp that an exported entry's id carries: a short digest of each field as it was exported.

With it, a sheet that comes back shows which side has changed a field, though the project keeps no
note of its exports. A digest is a letter for the field and four for its value; an empty field has
none.
"""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import product
from operator import attrgetter
from typing import Any, NamedTuple
from zlib import crc32

from lexicon.formats.columns.term_labels import gender, part_of_speech
from lexicon.formats.reading import clean
from lexicon.formats.records import Record

# Sheets that have been sent out hold these letters, so they never change.
_LETTERS = {
    "definition": "d",
    "domain": "o",
    "note": "n",
    "examples": "e",
    "reading": "a",
    "part_of_speech": "p",
    "source_status": "s",
    "source_term_type": "t",
    "source_gender": "g",
    "source_register": "r",
    "target_reading": "b",
    "target_part_of_speech": "q",
    "status": "u",
    "term_type": "v",
    "grammar": "h",
    "register": "w",
}
STAMPED = tuple(_LETTERS)

_stamped_values = attrgetter(*STAMPED)
# A digest is the checksum's first twenty bits in base 32 (RFC 4648). `base64` is slow at that.
_BASE32_PAIRS = list(map("".join, product("abcdefghijklmnopqrstuvwxyz234567", repeat=2)))
_ID = re.compile(r"([0-9a-f]{16})-x((?:[a-z][a-z2-7]{4})*)")
_LABELS = dict.fromkeys(["part_of_speech", "target_part_of_speech"], part_of_speech)
_LABELS |= dict.fromkeys(["source_gender", "grammar"], gender)


class ExportStamp(NamedTuple):
    entry: str  # its id
    digests: Mapping[str, str]  # by letter

    def had(self, name: str, value: Any) -> bool:
        """Say whether a field was exported with this value."""
        return self.digests.get(_LETTERS[name], "") == (_digest(name, value) if value else "")


def stamped_id(record: Record) -> str:
    digests = [_LETTERS[n] + _digest(n, v) for n, v in field_values(record).items() if v]
    return f"{record.id}-x{''.join(digests)}"


def read_stamp(text: str) -> ExportStamp | None:
    if not (found := _ID.fullmatch(text.strip().lower())):
        return None
    digests = found[2]
    return ExportStamp(
        found[1], {digests[n]: digests[n + 1 : n + 5] for n in range(0, len(digests), 5)}
    )


def field_values(record: Record) -> dict[str, Any]:
    """Return the `STAMPED` fields, which are then the same whichever side was the headword."""
    values = dict(zip(STAMPED, _stamped_values(record), strict=True))
    values["target_part_of_speech"] = record.target_part_of_speech or record.part_of_speech
    return values


def comparable(name: str, value: Any) -> str:
    """Return a value without what a spreadsheet or a person's habits may change in it."""
    if name == "examples":
        value = " ".join(text for example in value for text in example)
    text = " ".join(clean(value).split())
    return _LABELS[name](text) if name in _LABELS else text


@lru_cache(maxsize=256)  # labels repeat
def _digest(name: str, value: Any) -> str:
    checksum = crc32(comparable(name, value).encode(errors="replace"))
    return _BASE32_PAIRS[checksum >> 22] + _BASE32_PAIRS[checksum >> 12 & 0x3FF]
