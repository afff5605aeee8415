"""Choose two languages by their codes from each unit of a file, and remember which it has."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from hashlib import blake2b
from typing import Any

from lexicon.errors import InputError
from lexicon.formats.reading import (
    BAD_BYTE,
    DETECT,
    Layout,
    Reading,
    ReadOptions,
    Skipped,
    clean,
    collect,
)
from lexicon.formats.records import Glossary, Record
from lexicon.formats.tables.scripts import contradicts, is_reversed
from lexicon.text.languages.tags import language_name, primary, read_tag, script

UNSTATED = ""  # the language of a side about which the file says nothing
_LISTED = 12  # languages in a message

Pair = tuple[str, str, int, str]  # source, target, line and document
NumberedRecord = tuple[Record, int]  # with its line


@dataclass
class LanguageChoice:
    """The languages asked for and those met so far. If none are asked for, it only listens."""

    asked: tuple[str, str] | None
    options: ReadOptions = DETECT
    found: dict[str, None] = field(default_factory=dict)
    advice: str = ""  # for when the languages are not found
    title: str = ""
    credits: list[str] = field(default_factory=list)
    _picks: dict[tuple[tuple[str, ...], str], tuple[int, int] | str] = field(default_factory=dict)
    _taken: tuple[dict[str, None], ...] = field(default_factory=lambda: ({}, {}))
    _concepts: set[str] = field(default_factory=set)

    def concept_id(self, stated: str, content: str) -> str:
        """Return the id that a file gives its next concept, or make one if it has none of its own.

        One that is made comes from the content, so that no other file's concept has it.
        """
        name = clean(stated)
        while not name or name in self._concepts:
            seed = f"{len(self._concepts)} {name} {content}".encode(errors="replace")
            name = blake2b(seed, digest_size=8).hexdigest()
        self._concepts.add(name)
        return name

    def pick(self, labels: tuple[str, ...], original: str = "") -> tuple[int, int] | str:
        """Return where the source and target stand among a unit's languages, or why they do not.

        The file's `original` language settles a tie, as between en-US and en-GB for "en".
        """
        if (labels, original) not in self._picks:
            tags, first = [read_tag(label) or label for label in labels], read_tag(original)
            self.found |= dict.fromkeys(sorted(filter(None, tags), key=lambda tag: tag != first))
            picked = _pick(tags, self.asked, first) if self.asked else "no language was asked for"
            if not isinstance(picked, str):
                for taken, index in zip(self._taken, picked, strict=True):
                    taken[tags[index]] = None
            self._picks[labels, original] = picked
        return self._picks[labels, original]

    def unconfirmed(self, line: int, status: str) -> Skipped | None:
        """Return why a translation that nobody has confirmed is left out, unless it is wanted."""
        if self.options.unconfirmed:
            return None
        return Skipped(line, f"the translation is {status}", unconfirmed=True)

    def pairs(self, name: str, rows: Iterable[Pair | Skipped], layout: Layout) -> Reading:
        """Make a reading from all that a reader gave."""
        listed = list(rows)
        self._require_languages(name, listed)
        sides = [" or ".join(tag or "unmarked text" for tag in taken) for taken in self._taken]
        layout = replace(layout, source_column=sides[0], target_column=sides[1])
        reading = collect(name, listed, layout)
        if any(UNSTATED in taken for taken in self._taken):
            self._check_scripts(reading)
        return reading

    def entries(
        self, name: str, rows: Iterable[NumberedRecord | Skipped], layout: Layout
    ) -> Reading:
        """Make a reading that also holds the whole dictionary."""
        listed = list(rows)
        pairs = (
            row if isinstance(row, Skipped) else (row[0].source, row[0].target, row[1], "")
            for row in listed
        )
        reading = self.pairs(name, pairs, layout)
        found = (row[0] for row in listed if not isinstance(row, Skipped))
        records = (tidy(r) for r in found if BAD_BYTE not in r.source + r.target)
        whole = [record for record in records if record.source and record.target]
        source, target = self.asked or ("und", "und")
        credits = tuple(dict.fromkeys(filter(None, map(clean, self.credits))))
        return replace(reading, glossary=Glossary(source, target, whole, self.title, credits))

    def _require_languages(self, name: str, rows: Sequence[object]) -> None:
        if not rows:
            raise InputError(name, "the file holds no entries or translation units.")
        causes = [picked for picked in self._picks.values() if isinstance(picked, str)]
        if self.asked and causes and not self._taken[0]:
            if unclear := [cause for cause in causes if " could be " in cause]:
                raise InputError(name, f"{unclear[0]}.")
            wanted = " and ".join(f"{language_name(tag)} ({tag})" for tag in self.asked)
            raise InputError(name, f"nothing is in both {wanted}; {has(self.found)}{self.advice}.")

    def _check_scripts(self, reading: Reading) -> None:
        texts = [[row.source for row in reading.segments], [row.target for row in reading.segments]]
        for side, language in enumerate(self.asked or ()):
            if UNSTATED in self._taken[side] and contradicts(texts[side], language):
                turn = self.asked and is_reversed(texts[0], texts[1], *self.asked)
                advice = "give the languages the other way round" if turn else "check the languages"
                cause = f"a side with no language code is not written in {language_name(language)}"
                raise InputError(reading.name, f"{cause}; {advice}.")


def has(tags: Iterable[str]) -> str:
    """Say which languages a file has."""
    listed = list(tags)
    more = f" and {len(listed) - _LISTED:,} more" if len(listed) > _LISTED else ""
    return f"the file has {', '.join(listed[:_LISTED])}{more}" if listed else "the file names none"


def turned(record: Record) -> Record:
    """Make the translation the headword, without what numbered the article that it stood in."""
    return replace(record.reversed(), homograph="", sense=0, sense_name="")


def swapped(reading: Reading) -> Reading:
    """Return a reading with each source as the target, for a file that has them mislabelled."""
    old, glossary = reading.layout, reading.glossary
    return replace(
        reading,
        segments=[row._replace(source=row.target, target=row.source) for row in reading.segments],
        skipped=[
            replace(row, forbidden=row.forbidden and row.forbidden[::-1]) for row in reading.skipped
        ],
        layout=replace(
            old,
            source_column=old.target_column,
            target_column=old.source_column,
            source_number=old.target_number,
            target_number=old.source_number,
        ),
        glossary=glossary and replace(glossary, records=list(map(turned, glossary.records))),
    )


def tidy(record: Record) -> Record:
    """Return a record with all of its text trimmed and composed, and damaged bytes made visible."""
    changed = {
        name: cleaned
        for name in Record.__slots__
        if (value := getattr(record, name)) and (cleaned := _cleaned(value)) != value
    }
    return replace(record, **changed) if changed else record


def _cleaned(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_cleaned, value))
    return clean(value).replace(BAD_BYTE, "\ufffd") if isinstance(value, str) else value


def sense_number(text: str) -> int:
    """Return the number of a sense, such as "2" or "2.", or 0 for anything else."""
    digits = text.strip().rstrip(".)")
    return int(digits) if digits.isdecimal() and len(digits) < 10 else 0


def _pick(tags: list[str], asked: tuple[str, str], original: str | None) -> tuple[int, int] | str:
    # Between two varieties of one language, a third is neither.
    varieties = primary(asked[0]) == primary(asked[1]) != "und"
    tests: list[Callable[[str, str], bool]] = [str.__eq__, _is_broader, _is_narrower_same_script]
    tests += [_is_narrower] if varieties else [_same_script, _is_narrower]
    valid = {index: tag for index, tag in enumerate(tags) if read_tag(tag)}
    sides: list[int | None] = [None, None]
    for fits in tests:
        for side, language in enumerate(asked):
            used = [tags[index] for index in sides if index is not None]
            found = [i for i, tag in valid.items() if tag not in used and fits(tag, language)]
            found = [index for index in found if tags[index] == original] or found
            if sides[side] is None and found:
                if len(rivals := dict.fromkeys(tags[index] for index in found)) > 1:
                    return f"{language} could be {' or '.join(rivals)} here; ask for one of them"
                sides[side] = found[0]
    for side, language in enumerate(asked):
        used = [tags[index] for index in sides if index is not None and tags[index]]
        rest = [i for i, tag in enumerate(tags) if i not in sides and tag not in used]
        free = [index for index in rest if language == "und" or tags[index] == UNSTATED]
        if sides[side] is None and free and len({tags[i] for i in free}) <= sides.count(None):
            sides[side] = free[0]
    source, target = sides
    if source is None or target is None:
        lacking = (tag for tag, index in zip(asked, sides, strict=True) if index is None)
        return f"it has no text in {' or '.join(lacking)}"
    return source, target


def _is_broader(tag: str, language: str) -> bool:
    return language.startswith(f"{tag}-")


def _is_narrower(tag: str, language: str) -> bool:
    return tag.startswith(f"{language}-")


def _is_narrower_same_script(tag: str, language: str) -> bool:
    return _is_narrower(tag, language) and _same_script(tag, language)


def _same_script(tag: str, language: str) -> bool:
    # Private codes such as qaa-x-abc share their first part without being one language.
    is_private = "qaa" <= primary(tag) <= "qtz"
    return primary(tag) == primary(language) and script(tag) == script(language) and not is_private
