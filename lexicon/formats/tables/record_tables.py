"""Tables that say more than a header does: Tatoeba's, and those with columns of details."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, takewhile
from typing import Any

from lexicon.errors import InputError
from lexicon.formats.files.file_names import named_pair
from lexicon.formats.language_choice import (
    UNSTATED,
    LanguageChoice,
    NumberedRecord,
    sense_number,
    turned,
)
from lexicon.formats.reading import Reading, ReadOptions, Row, Skipped
from lexicon.formats.records import STATUSES, Record
from lexicon.formats.tables.columns import header_key, is_header
from lexicon.formats.tables.delimited import HEADER_WITHIN, Grid, filled
from lexicon.formats.tables.pairs import read_pairs
from lexicon.formats.tables.scripts import contradicts, is_reversed
from lexicon.formats.termbases.flat import CREDIT_COLUMN, DETAILS, LANGUAGE_COLUMNS, example_columns
from lexicon.text.languages.tags import language_name, recognise

_ALIASES = {
    "pos": "part_of_speech",
    "gender": "grammar",
    "subject": "domain",
    "pronunciation": "reading",
    **dict.fromkeys(["notes", "comment", "comments"], "note"),
    **dict.fromkeys(["source_lang", "src_lang"], LANGUAGE_COLUMNS[0]),
    **dict.fromkeys(["target_lang", "tgt_lang"], LANGUAGE_COLUMNS[1]),
}
_ANY = ("und", "und")
_SAMPLE_ROWS = 200


def read_table(
    grid: Grid, languages: tuple[str, str], options: ReadOptions, detailed: bool
) -> Reading:
    """Read the pairs of a table, and its other columns too if they are wanted."""
    is_free = options.source_column is None and options.target_column is None
    if is_free and (options.format == "tatoeba" or (not options.format and _is_tatoeba(grid))):
        return _read_tatoeba(grid, languages)
    is_coded = is_free and options.header is not False and _coded_header(grid) is not None
    if is_coded:
        options = replace(options, source_column="source", target_column="target")
    reading = read_pairs(grid, _ANY if is_coded else languages, options)
    if not is_coded and not detailed:
        return reading
    choice = LanguageChoice(languages)
    entries = _entries(grid, reading, choice, is_coded)
    whole = choice.entries(grid.name, entries, reading.layout)
    skipped = sorted([*reading.skipped, *whole.skipped], key=lambda row: row.line)
    if is_coded and choice.pick(tuple(choice.found)[:2]) == (1, 0):
        reading = replace(
            reading, layout=replace(reading.layout, source_column="target", target_column="source")
        )
    return replace(whole, skipped=skipped, layout=reading.layout)


def table_languages(grid: Grid) -> list[str]:
    """Return the languages that a table names."""
    if header := _coded_header(grid):
        choice = LanguageChoice(None)
        places = [[*map(_key, header.cells)].index(name) for name in LANGUAGE_COLUMNS]
        for line, cells in grid.rows:
            if line > header.line and len(cells) > max(places):
                choice.pick(tuple(cells[index].strip() for index in places))
        return list(choice.found)
    if _is_tatoeba(grid):
        return list(named_pair(grid.name) or ())
    headers = (row.cells for row in grid.rows[:HEADER_WITHIN] if is_header(row.cells, ()))
    return list(dict.fromkeys(filter(None, map(recognise, next(headers, [])))))


def _key(label: str) -> str:
    key = header_key(label).replace(" ", "_")
    return _ALIASES.get(key, key)


def _coded_header(grid: Grid) -> Row | None:
    """Return the header of a table in which each row gives the codes of its languages."""
    wanted = {"source", "target", *LANGUAGE_COLUMNS}
    return next((r for r in grid.rows[:HEADER_WITHIN] if wanted <= set(map(_key, r.cells))), None)


def _entries(
    grid: Grid, reading: Reading, choice: LanguageChoice, is_coded: bool
) -> Iterator[NumberedRecord | Skipped]:
    layout, rows = reading.layout, dict(grid.rows)
    sides = (layout.source_column, layout.target_column)
    keys = ["" if label in sides else _key(label) for label in layout.columns]
    numbered = map(example_columns, count(1))
    examples = list(takewhile(lambda names: names[0] in keys, numbered))
    tags = (UNSTATED, UNSTATED)
    for source, target, line, _ in reading.segments:
        cells = dict(zip(keys, map(str.strip, rows[line]), strict=False))
        record = _record(source, target, cells, examples)
        choice.credits += cells.get(CREDIT_COLUMN, "").splitlines()
        # A row that someone has added in a spreadsheet is in the languages of the one above.
        first, second = (cells.get(name, "") for name in LANGUAGE_COLUMNS)
        tags = (first or tags[0], second or tags[1])
        picked = choice.pick(tags) if is_coded else (0, 1)
        if isinstance(picked, str):
            yield Skipped(line, picked)
        else:
            yield turned(record) if picked[0] else record, line


def _record(
    source: str, target: str, cells: dict[str, str], examples: list[tuple[str, str]]
) -> Record:
    details: dict[str, Any] = {name: cells[name] for name in DETAILS if name in cells}
    sense, status = details.pop("sense", ""), details.pop("status", "").lower()
    if sense and not sense_number(sense) and sense != "0":
        details.setdefault("sense_name", sense)
    pairs = ((cells.get(text, ""), cells.get(other, "")) for text, other in examples)
    return Record(
        source,
        target,
        sense=sense_number(sense),
        status=status if status in STATUSES else "",
        examples=tuple(filter(any, pairs)),
        **details,
    )


def _is_tatoeba(grid: Grid) -> bool:
    """Tatoeba's pairs have no header, and a number before each sentence."""
    rows = [row.cells for row in grid.rows[:_SAMPLE_ROWS] if filled(row.cells) >= 4]
    fits = [
        not filled(c[4:]) and c[0].strip().isdecimal() and c[2].strip().isdecimal() for c in rows
    ]
    return 2 * sum(fits) > len(fits) and fits[0] and not is_header(grid.rows[0].cells, ())


def _read_tatoeba(grid: Grid, languages: tuple[str, str]) -> Reading:
    texts = [[row.cells[i] for row in grid.rows if len(row.cells) >= 4] for i in (1, 3)]
    if named := named_pair(grid.name):
        picked = LanguageChoice(languages).pick(named)
        if isinstance(picked, str):
            raise InputError(grid.name, f"{picked}; its name says {' and '.join(named)}.")
    else:
        picked = (1, 0) if is_reversed(texts[0], texts[1], *languages) else (0, 1)
    for side, language in zip(picked, languages, strict=True):
        if contradicts(texts[side], language):
            cause = f"column {2 * side + 2} is not written in {language_name(language)}"
            raise InputError(grid.name, f"{cause}; check the languages.")
    source, target = (2 * side + 2 for side in picked)
    options = ReadOptions(source_column=source, target_column=target, header=False)
    return read_pairs(replace(grid, format="Tatoeba sentence pairs"), languages, options)
