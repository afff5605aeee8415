"""Read and check a table of decisions, before any of it goes into a project."""

import json
import re
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path
from typing import Any

from lexicon.errors import InputError, LexiconError
from lexicon.formats import ReadOptions, read_columns
from lexicon.formats.reading import DETECT, clean
from lexicon.formats.records import STATUSES, TERM_TYPES
from lexicon.project.log.decisions import Verdict
from lexicon.project.log.details import (
    APART,
    CHECK,
    CONCEPT,
    DISCARDED,
    DRAFT,
    FINDING,
    FORM_KEPT,
    FORMERLY,
    MOVED,
    PICKED,
    RESPELT,
    SEE_ALSO,
    SENSE,
)
from lexicon.project.log.entries import Entry
from lexicon.project.log.labels import Label, LabelFile, completed
from lexicon.project.log.rows import EDIT, UNDO, LogRow
from lexicon.project.store.database import FORMAT, LanguagePair, timestamp
from lexicon.text.languages.tags import language_name, primary

_VERDICTS = (Verdict.ACCEPT, Verdict.REJECT, Verdict.NOT_TERM, Verdict.SKIP, UNDO, EDIT)
_REQUIRED = ("source", "target", "verdict", "reviewer", "time")
_YEARS = range(1971, 3000)  # that every platform can show in local time
_CLOCK_YEARS = range(1971, 9000)  # a clock may have passed the last of those times


def read_labels(path: Path, pair: LanguagePair, options: ReadOptions = DETECT) -> LabelFile:
    optional = [name for name in LogRow._fields if name not in _REQUIRED]
    table = read_columns(path, _REQUIRED, optional, languages=pair[1:], options=options)
    columns = {name: table.column(name) for name in LogRow._fields}
    if "details" in table.header:  # as they are: tidying a note would change it on its way
        at = table.header.index("details")
        columns["details"] = [row.cells[at].strip() for row in table.rows]
    labels = []
    for row, *cells in zip(table.rows, *columns.values(), strict=True):
        try:
            labels.append(_label(row.line, LogRow(*cells), pair))
        except LexiconError as error:
            cause = str(error)
            raise InputError(table.name, cause[0].lower() + cause[1:], row.line) from error
    # A spreadsheet may have sorted the rows, and without clocks their order decides what stands.
    numbers = dict(zip((row.line for row in table.rows), columns["order"], strict=True))
    if all(re.fullmatch("[0-9]{1,12}", number) for number in numbers.values()):
        labels.sort(key=lambda label: int(numbers[label.line]))
    else:
        labels.sort(key=lambda label: label.time)
    return LabelFile(table.name, completed(labels, table.name))


def _label(line: int, row: LogRow, pair: LanguagePair) -> Label:
    _check_languages(row.languages.split(), pair)
    entry, verdict = Entry.typed(row.source, row.target, row.homograph), row.verdict.lower()
    if verdict not in _VERDICTS:
        raise LexiconError(f'the verdict "{row.verdict[:40]}" is none of {", ".join(_VERDICTS)}.')
    if not row.reviewer:
        raise LexiconError("the row names no reviewer.")
    details = _details(row.details)
    if verdict == EDIT and not details:
        raise LexiconError("the row is an edit, but has no details.")
    if row.check:
        details = {**details, CHECK: _check(row.check)}
    return Label(
        line=line,
        entry=entry,
        id=entry.id(pair),
        verdict=verdict,
        reviewer=row.reviewer,
        time=_time(row.time),
        origin=row.origin.lower(),
        method=row.method,
        details=details,
        action=row.action,
        undoes=row.undoes,
        clock=row.clock and _time(row.clock, _CLOCK_YEARS),
        format=FORMAT if row.clock and row.action and row.format not in ("", "1") else 1,
    )


def _check_languages(tags: list[str], pair: LanguagePair) -> None:
    if tags and list(map(primary, tags)) != [primary(pair.source), primary(pair.target)]:
        theirs, ours = (" to ".join(map(language_name, one)) for one in (tags, pair[1:]))
        raise LexiconError(f"these decisions are on {theirs}, and the project is on {ours}.")


@lru_cache(maxsize=2)  # the rows of one action have one time
def _time(text: str, years: range = _YEARS) -> str:
    try:
        moment = datetime.fromisoformat(text)
        if moment.year in years:
            return timestamp(moment if moment.tzinfo else moment.replace(tzinfo=UTC))
    except (ValueError, OverflowError):
        pass
    raise LexiconError(f'the time "{text[:40]}" is not of the form 2025-03-31T14:05:00+00:00.')


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and "\0" not in value


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e18


def _are_texts(value: Any, count: int | None = None) -> bool:
    return isinstance(value, list) and all(map(_is_text, value)) and count in (None, len(value))


def _is_sense(value: Any) -> bool:
    return (
        isinstance(value, dict)
        and _is_text(value.get("id"))
        and _is_text(value.get("name"))
        and isinstance(value.get("order"), int | float)
    )


_SHAPES: dict[str, Callable[[Any], bool]] = {
    **dict.fromkeys(["reading", "target_reading", "part_of_speech", "grammar"], _is_text),
    **dict.fromkeys(["definition", "domain", "register", "note", "source_gender"], _is_text),
    **dict.fromkeys(["source_register", "target_part_of_speech", CONCEPT], _is_text),
    **dict.fromkeys(["status", "source_status"], lambda value: value in STATUSES),
    **dict.fromkeys(["term_type", "source_term_type"], lambda value: value in TERM_TYPES),
    **dict.fromkeys([SEE_ALSO, APART, PICKED], _are_texts),
    "examples": lambda value: isinstance(value, list) and all(_are_texts(one, 2) for one in value),
    SENSE: _is_sense,
    DRAFT: lambda value: (
        value == DISCARDED or (isinstance(value, dict) and _is_sense({"order": 0} | value))
    ),
    **dict.fromkeys([MOVED, FORM_KEPT], lambda value: value is True),
    FORMERLY: lambda value: _are_texts(value, len(Entry._fields)),
    RESPELT: lambda value: (
        _are_texts(value, len(Entry._fields)) and [*Entry.typed(*value)] == value
    ),
    "variants": _are_texts,
    FINDING: lambda value: (
        isinstance(value, dict)
        and _are_texts([value.get("id"), value.get("found")])
        and value.get("ruling") in ("fault", "fine", "admitted")
    ),
}


def _object(text: str) -> dict[str, Any] | None:
    try:
        found = json.loads(text)
        # JSON lets half a character through, and Python lets NaN.
        json.dumps(found, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError):
        return None
    return found if isinstance(found, dict) else None


def _details(text: str) -> Mapping[str, Any]:
    if not text:
        return {}
    if (details := _object(text)) is None:
        raise LexiconError("the details are not a JSON object; export the decisions again.")
    for name in (RESPELT, FORMERLY):  # these name entries, so they are tidied as those are
        if _are_texts(details.get(name)):
            details[name] = list(map(clean, details[name]))
    for name, value in details.items():
        if name == CHECK or (value is not None and name in _SHAPES and not _SHAPES[name](value)):
            raise LexiconError(f'the detail "{name}" has a value that it cannot take.')
    return details


def _check(text: str) -> Mapping[str, Any]:
    terms = _object(text) or {}
    if all(_is_number(terms.get(name)) for name in ("right", "sample", "threshold")):
        shares = [terms.get(name) or 0 for name in ("bound", "wanted")]  # none without a check
        counts = [terms.get(name) or 0 for name in ("attempt", "held_back")]
        if (
            "bound" in terms
            and 0 <= terms["right"] <= terms["sample"]
            and all(_is_number(share) and 0 <= share <= 1 for share in shares)
            and all(type(count) is int for count in counts)
        ):
            return terms
    raise LexiconError("the check is not that of a bulk acceptance; export the decisions again.")
