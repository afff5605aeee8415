"""memoQ's term bases as CSV or Excel: a concept a row, and a run of columns for each term."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lexicon.formats.language_choice import LanguageChoice, NumberedRecord
from lexicon.formats.reading import Row, Skipped
from lexicon.formats.termbases.concepts import ConceptTerm, concept_records
from lexicon.formats.termbases.statuses import is_raised
from lexicon.text.languages.tags import recognise

_ENTRY_FIELDS = ("entry_subject", "entry_domain", "entry_clientid", "entry_projectid")
_REGIONS = {"PRC": "China", "Hong Kong S.A.R.": "HK", "Latin America": "419"}
# A bar marks where the stem ends, and a star that a word may go on.
_WILDCARD = re.compile(r"(?<=\w)\||\|(?=\w)|(?<=\w)\*+(?!\w)|(?<!\w)\*+(?=\w)")
_PARTS_OF_SPEECH = ("noun", "verb", "adjective", "adverb")
_GENDERS = ("masculine", "feminine", "neuter")


@dataclass
class _TermColumns:
    language: str
    text: int
    definition: int | None
    details: dict[str, int] = field(default_factory=dict)


def is_memoq_header(cells: Sequence[str]) -> bool:
    names = ["_".join(cell.lower().split()) for cell in cells]
    return "term_info" in names or (
        "entry_id" in names and any(name in names for name in _ENTRY_FIELDS)
    )


def memoq_entries(
    header: Sequence[str], rows: Sequence[Row], choice: LanguageChoice
) -> Iterator[NumberedRecord | Skipped]:
    names = ["_".join(cell.split()) for cell in header]
    columns = _term_columns(names, choice.asked or ())
    for line, cells in rows:
        padded = [*cells, *[""] * (len(names) - len(cells))]
        entry = dict(zip(map(str.lower, names), padded, strict=False))
        terms = [_term(at, padded, entry) for at in columns]
        yield from concept_records(terms, line, choice, entry.get("entry_id", ""))


def _term_columns(names: Sequence[str], asked: Sequence[str]) -> list[_TermColumns]:
    found: list[_TermColumns] = []
    for index, name in enumerate(names):
        if name.lower().startswith("term_") and found:
            found[-1].details[name.lower()] = index
        elif name and not name.lower().startswith("entry_") and not name.endswith("_Def"):
            definition = names.index(f"{name}_Def") if f"{name}_Def" in names else None
            found.append(_TermColumns(_language(name, asked), index, definition))
    return found


def _language(name: str, asked: Sequence[str]) -> str:
    """Return the tag for a name such as English_United_States or Chinese_PRC."""
    words = name.split("_")
    labels = [name, " ".join(words)]
    for count in range(len(words) - 1, 0, -1):
        language, region = " ".join(words[:count]), " ".join(words[count:])
        labels += [f"{language} ({_REGIONS.get(region, region)})", language]
    return next(filter(None, (recognise(label, asked) for label in labels)), name)


def _term(at: _TermColumns, cells: Sequence[str], entry: dict[str, str]) -> ConceptTerm:
    details = {name: cells[index].strip() for name, index in at.details.items()}
    example = details.pop("term_example", "")
    marks = {mark.strip().lower() for text in details.values() for mark in text.split(";")}
    is_banned = "nonterm" in marks or is_raised(details.get("term_forbidden", ""))
    subjects = (entry.get(name, "").strip() for name in ("entry_subject", "entry_domain"))
    return ConceptTerm(
        at.language,
        _WILDCARD.sub("", cells[at.text]),
        status="forbidden" if is_banned else "",
        part_of_speech=next((part for part in _PARTS_OF_SPEECH if part in marks), ""),
        gender=next((gender for gender in _GENDERS if gender in marks), ""),
        definition="" if at.definition is None else cells[at.definition],
        domain=", ".join(filter(None, subjects)),
        example=example,
        notes=(entry.get("entry_note", ""),),
    )
