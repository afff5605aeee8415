"""Dictionaries from Toolbox, Shoebox, Lexique Pro and FieldWorks, in the field markers of MDF."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexicon.formats.files.lines import TextFile
from lexicon.formats.language_choice import (
    UNSTATED,
    LanguageChoice,
    NumberedRecord,
    sense_number,
    turned,
)
from lexicon.formats.reading import Skipped
from lexicon.formats.records import Record
from lexicon.text.languages.tags import primary, read_tag

_FIELD = re.compile(r"\\(\S+)\s*(.*)")
_HEADWORD = re.compile(r"\\lx(?:_\S+)?\s")
# A gloss, reversal, definition or translated example; in English, the national or the regional
# language, or in the one that FieldWorks names.
_TRANSLATED = re.compile(r"([grdx])(?:([enr])|_(\S+))")
_CODE = re.compile(r"\|\w+\{([^{}]*)\}|(?<!\w)(?:f[vsenrbil]|u[cl]|sc):|\|(?:f[vsenr]|[bir])\b")
_SHOWN_WITHIN = 200  # lines


class _Field(NamedTuple):
    marker: str
    text: str
    line: int


@dataclass
class _Sense:
    line: int
    entry: dict[str, str]  # the fields of its headword, which may also follow the senses
    part_of_speech: str
    number: int = 0
    fields: list[_Field] = field(default_factory=list)

    def texts(self, *markers: str) -> list[str]:
        return [found.text for found in self.fields if found.marker in markers and found.text]


def is_toolbox(file: TextFile) -> bool:
    lines = [line.strip() for line in file.lines[:_SHOWN_WITHIN] if line.strip()]
    marked = sum(line.startswith("\\") for line in lines)
    return 2 * marked > len(lines) and any(map(_HEADWORD.match, lines))


def toolbox_entries(
    file: TextFile, choice: LanguageChoice, named: bool
) -> Iterator[NumberedRecord | Skipped]:
    """MDF names only English. The other language asked for is taken to be the headwords'."""
    senses = list(_senses(file))
    markers = (_TRANSLATED.fullmatch(found.marker) for s in senses for found in s.fields)
    keys = list(dict.fromkeys(m[2] or f"_{m[3]}" for m in markers if m and m[1] != "x"))
    key, tag = _gloss_language(keys, choice.asked or (), named)
    choice.advice = " (if its \\ge glosses are not English, choose the format toolbox yourself)"
    picked = choice.pick((UNSTATED, tag))
    for sense in senses:
        records = list(_records(sense, key))
        if isinstance(picked, str):
            yield Skipped(sense.line, picked)
        elif not records:
            yield Skipped(sense.line, f"it has no gloss (\\g{key}) or definition (\\d{key})")
        else:
            yield from ((turned(r) if picked[0] else r, sense.line) for r in records)


def _gloss_language(keys: Sequence[str], asked: Sequence[str], named: bool) -> tuple[str, str]:
    """Return the ending of the markers to read, and their language."""
    tags = {key: "en" if key == "e" else read_tag(key[1:]) or UNSTATED for key in keys}
    wanted = [primary(tag) for tag in reversed(asked)]
    stated = [key for want in wanted for key in keys if tags[key] and primary(tags[key]) == want]
    if stated or not asked:
        key = next(iter([*stated, *keys]), "e")
        return key, tags.get(key, "en")
    key = next((key for key in sorted(keys) if not tags[key]), keys[0] if keys else "e")
    return key, UNSTATED if named else tags.get(key, "en")


def _fields(file: TextFile) -> list[_Field]:
    found: list[tuple[str, list[str], int]] = []
    for number, line in enumerate(map(str.strip, file.lines), 1):
        if marked := _FIELD.match(line):
            found.append((re.sub(r"^(lx|lc|se|ps|ph)_.*", r"\1", marked[1]), [marked[2]], number))
        elif found:  # Toolbox wraps long fields
            found[-1][1].append(line)
    return [
        _Field(marker, _CODE.sub(r"\1", " ".join(" ".join(lines).split())), number)
        for marker, lines, number in found
    ]


def _senses(file: TextFile) -> Iterator[_Sense]:
    """A sense begins at a headword, a subentry, a part of speech or a sense number."""
    sense: _Sense | None = None
    for found in _fields(file):
        marker, text, line = found
        if marker == "lx" or (marker == "se" and text):
            yield from [sense] if sense else []
            sense = _Sense(line, {"lx": text}, "")
        elif sense is None:
            continue
        elif marker in ("lc", "hm", "ph"):
            sense.entry.setdefault(marker, text)
        elif marker in ("ps", "sn"):
            is_first_part = marker == "ps" and not sense.part_of_speech
            if not is_first_part and any(_TRANSLATED.fullmatch(f.marker) for f in sense.fields):
                yield sense
                sense = _Sense(line, sense.entry, sense.part_of_speech)
            if marker == "ps":
                sense.part_of_speech = text
            else:
                sense.number = sense_number(text)
        else:
            sense.fields.append(found)
    yield from [sense] if sense else []


def _records(sense: _Sense, key: str) -> Iterator[Record]:
    # An interlinear gloss joins its words by an underscore or a full stop; a star means "none".
    glosses = [
        re.sub(r"_|(?<=[^\W\d]{2})\.(?=[^\W\d]{2})", " ", gloss).strip()
        for text in sense.texts(f"g{key}", f"r{key}")
        for gloss in text.split(";")
        if gloss.strip(" *")
    ]
    definition = "; ".join(sense.texts(f"d{key}"))
    examples: dict[str, list[str]] = defaultdict(list)
    for marker, text, _ in sense.fields:
        if marker == "xv" and text:
            examples[text] = []
        elif marker == f"x{key}" and examples:
            examples[next(reversed(examples))].append(text)
    for gloss in dict.fromkeys(glosses) or filter(None, [definition]):
        yield Record(
            sense.entry.get("lc") or sense.entry["lx"],
            gloss,
            homograph=sense.entry.get("hm", ""),
            reading=sense.entry.get("ph", ""),
            part_of_speech=sense.part_of_speech,
            sense=sense.number,
            definition=definition if glosses else "",
            domain=", ".join(sense.texts("sd")),
            note="\n".join(sense.texts("nt", "ng", "na", f"u{key}", f"e{key}")),
            examples=tuple((text, " ".join(said)) for text, said in examples.items()),
        )
