"""What each column beside a pair holds: as a person has said, else by its heading and its cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from lexicon.errors import InputError, LexiconError
from lexicon.formats.columns.labels import header_key
from lexicon.formats.columns.selection import Table, chosen_column
from lexicon.formats.columns.stamps import read_stamp
from lexicon.formats.reading import ReadOptions
from lexicon.formats.records import CONCEPT_FIELDS, SIDES, TERM_FIELDS, Term
from lexicon.formats.tables.scripts import contradicts
from lexicon.formats.termbases.flat import COLUMNS, CREDIT_COLUMN
from lexicon.formats.termbases.statuses import is_raised, term_type
from lexicon.formats.termbases.synonyms import is_glossary
from lexicon.text.languages.identification import DECISIVE, evidence
from lexicon.text.languages.tags import primary

IGNORED = "ignore"
FURTHER_TERMS = ("synonym", "abbreviation", "forbidden")
TERM_DETAILS = Term._fields[1:]


class ColumnRole(NamedTuple):
    """What a column holds, and for which side of the table if it belongs to one."""

    holds: str
    side: int | None = None


# By the names that a person gives them, which for the fields of a record are those of an export.
ROLES = {
    IGNORED: ColumnRole(IGNORED),
    **{name: ColumnRole(name) for name in (*CONCEPT_FIELDS, "concept")},
    **{
        name: ColumnRole(holds, number)
        for number, side in enumerate(SIDES)
        for holds, name in (
            *((kind, f"{side}_{kind}") for kind in FURTHER_TERMS),
            *zip(TERM_DETAILS, TERM_FIELDS[side][1:], strict=True),
            ("example", ("example", "example_translation")[number]),
        )
    },
}
ROLES |= {name: ColumnRole(name) for name in (*COLUMNS, CREDIT_COLUMN) if name not in ROLES}

_CONCEPT = re.compile(
    r"concept|konzept|conceito|concetto|koncept|концепт|概念|개념|^cid$"
    r"|^(entry|eintrags?|begriffs?|fiche) ?(id|no|nr|num)"
)
_EXAMPLE = re.compile(r"example \d+( translation)?")
_LOWERED = re.compile(r"false|no|n|0|nein|falsch|non|faux|não|нет|いいえ|否|[-–—]", re.IGNORECASE)
_WITHOUT_GENDER = ("en", "fa", "fi", "hu", "id", "ja", "ko", "ms", "th", "tr", "vi", "zh")
_WITH_READINGS = ("ja", "zh")


def column_roles(
    table: Table,
    sides: Sequence[int],
    languages: Sequence[str],
    options: ReadOptions,
    terms: bool,
    is_turned: bool = False,
) -> dict[int, ColumnRole]:
    """Return the role of each column that has one. Further `terms` are only a glossary's.

    A table `is_turned` if what a person calls its source is its second side.
    """
    survey = _Survey(table, sides, languages, options.every_term)
    found = {}
    for index in range(len(table.labels)):
        if index not in sides:
            listed = survey.further_terms(index)
            if role := (listed if terms else None) if listed else survey.detail(index):
                found[index] = role
    for column, name in options.columns:
        if name not in ROLES:
            raise LexiconError(f'A column cannot hold "{name}"; choose from {", ".join(ROLES)}.')
        index = chosen_column(table, column)
        if index in sides:
            cause = f'"{table.labels[index]}" is a side of the pair, so it cannot be "{name}" too.'
            raise InputError(table.grid.name, cause)
        holds, side = ROLES[name]
        found[index] = ColumnRole(holds, side if side is None else side ^ is_turned)
    return {index: role for index, role in sorted(found.items()) if role.holds != IGNORED}


def shares_language(table: Table, first: int, second: int) -> bool:
    tags = [table.headings[index].language for index in (first, second)]
    return bool(tags[0] and tags[1] and tags[0] in (tags[1], primary(tags[1])))


def _are_flags(texts: Sequence[str]) -> bool:
    """Say whether a column headed "Forbidden" marks rows, and does not list terms."""
    return any(map(is_raised, texts)) or (bool(texts) and all(map(_LOWERED.fullmatch, texts)))


@dataclass(frozen=True)
class _Survey:
    table: Table
    sides: Sequence[int]
    languages: Sequence[str]  # of the sides, where they are known
    every_term: bool

    def further_terms(self, index: int) -> ColumnRole | None:
        table = self.table
        heading, profile = table.headings[index], table.profiles[index]
        if index in table.grid.formatting.hidden_columns or not heading.is_known:
            return None
        kind = heading.meaning if heading.meaning in FURTHER_TERMS else ""
        if kind == "forbidden" and _are_flags(profile.texts):
            return None
        if kind == "abbreviation" and (not self.every_term or any(map(is_raised, profile.texts))):
            return None
        if heading.language:
            is_named = any(shares_language(table, index, own) for own in self.sides)
            side = self._by_language(index) if kind or (heading.holds_terms and is_named) else None
        elif kind:
            side = self._side_of_list(index, kind)
        else:  # "Translation 1" and "Translation 2"
            twins = (n for n, own in enumerate(self.sides) if table.headings[own] == heading)
            side = next(twins, None) if heading.role == 1 else None
        are_terms = not profile.is_keys or kind == "abbreviation" or not profile.texts
        if side is None or not (are_terms and is_glossary([(t, t) for t in profile.texts])):
            return None
        return ColumnRole(kind or "synonym", side)

    def detail(self, index: int) -> ColumnRole | None:
        label, heading = self.table.labels[index], self.table.headings[index]
        key, texts = header_key(label), self.table.profiles[index].texts
        if any(map(read_stamp, texts)):
            return ColumnRole("id")
        if numbered := _EXAMPLE.fullmatch(key):
            return ColumnRole("example", int(bool(numbered[1])))
        if label == COLUMNS["id"] and not self._groups_rows(index):
            return ColumnRole("id")
        if _CONCEPT.search(key) and heading.meaning in ("", "id"):
            return ColumnRole("concept")
        named = ROLES.get(key.replace(" ", "_"))
        if heading.meaning == "id" or key == "id":
            return ColumnRole("concept") if self._groups_rows(index) else None
        holds = {"grammar": "gender", "forbidden": "status"}.get(heading.meaning, heading.meaning)
        is_exact = label in ROLES and self._by_position(index) is None  # as an export has it
        if named and (is_exact or holds not in (*TERM_DETAILS, "example")):
            return None if named.holds in FURTHER_TERMS else named
        if heading.meaning == "other" and texts and all(map(term_type, texts)):
            holds = "term_type"
        if heading.language and self._by_language(index) is None:
            return None
        if holds in CONCEPT_FIELDS:
            return ColumnRole(holds) if heading.is_known else None
        if holds == "status" or (heading.is_known and holds in (*TERM_DETAILS, "example")):
            side = self._side_of_detail(index, holds)
            return None if side is None else ColumnRole(holds, side)
        return None

    def _by_language(self, index: int) -> int | None:
        own = (n for n, side in enumerate(self.sides) if shares_language(self.table, index, side))
        tag = primary(self.table.headings[index].language or "und")
        asked = [n for n, language in enumerate(self.languages) if primary(language) == tag]
        is_unnamed = len(asked) == 1 and not self.table.headings[self.sides[asked[0]]].language
        return next(own, asked[0] if is_unnamed else None)

    def _stated_side(self, index: int) -> int | None:
        heading = self.table.headings[index]
        if heading.language:
            return self._by_language(index)
        return heading.side if heading.meanings & {"source", "target", "translation"} else None

    def _before(self, index: int) -> int:
        """Return the nearest column of terms on the left, or -1."""
        found = enumerate(self.table.headings)
        terms = {*self.sides, *(i for i, h in found if h.language and h.holds_terms)}
        return max((term for term in terms if term < index), default=-1)

    def _by_position(self, index: int) -> int | None:
        """Where every language has a column with this heading, return the terms before it."""
        is_repeated = self.table.headings.count(self.table.headings[index]) > 1
        return self._before(index) if is_repeated else None

    def _side_of(self, column: int) -> int | None:
        if column in self.sides:
            return self.sides.index(column)
        return self._by_language(column) if column >= 0 else None

    def _side_of_detail(self, index: int, holds: str) -> int | None:
        if (stated := self._stated_side(index)) is not None:
            return stated
        if (before := self._by_position(index)) is not None:
            return self._side_of(before)
        codes = [primary(language) for language in self.languages] or ["und", "und"]
        if holds == "gender":
            return int(codes[1] not in _WITHOUT_GENDER or codes[0] in _WITHOUT_GENDER)
        if holds == "reading":
            return int(codes[1] in _WITH_READINGS and codes[0] not in _WITH_READINGS)
        if holds == "example":
            return self._by_text(index, 0.0) or 0
        return int(holds != "part_of_speech")  # a row's status is kept as its translation's

    def _side_of_list(self, index: int, kind: str) -> int | None:
        """A column headed only "Synonyms" goes with the side that its text or its place shows."""
        for side in (self._stated_side(index), self._by_text(index, DECISIVE / 2)):
            if side is not None:
                return side
        if not self.every_term and kind != "forbidden":
            return None
        if kind == "abbreviation" and len(set(fits := self._initials(index))) > 1:
            return fits.index(max(fits))
        return self._side_of(self._before(index))

    def _by_text(self, index: int, least: float) -> int | None:
        if len(self.languages) != 2:
            return None
        profile, (first, second) = self.table.profiles[index], self.languages
        wrong = [contradicts(profile.texts, language) for language in self.languages]
        if any(wrong):
            return None if all(wrong) else wrong.index(False)
        lead = evidence(profile.words, second, first)
        return int(lead > 0) if abs(lead) > least else None

    def _initials(self, index: int) -> list[int]:
        """Count for each side the abbreviations whose letters stand in its term, in order."""

        def abbreviates(short: str, term: str) -> bool:
            letters = iter(term.casefold())
            is_within = all(sign in letters for sign in short.casefold() if sign.isalpha())
            return is_within and bool(short) and short[0].casefold() == term[:1].casefold()

        rows = [cells for _, cells in self.table.body if len(cells) == len(self.table.labels)]
        return [sum(abbreviates(row[index], row[side]) for row in rows) for side in self.sides]

    def _groups_rows(self, index: int) -> bool:
        """An id that neighbouring rows share is a concept's. A count that starts again is not."""
        ids = [c[index].strip() for _, c in self.table.body if index < len(c) and c[index].strip()]
        runs = [key for key, _ in groupby(ids)]
        return len(ids) > len(runs) == len(set(runs)) > 1 and len(ids) < 5 * len(runs)
