"""The plain headings of our own workbooks, and the columns that they stand for when read back."""

import re
from collections.abc import Sequence
from dataclasses import replace

from lexicon.errors import InputError
from lexicon.formats.reading import Row
from lexicon.formats.records import SIDES, TERM_FIELDS
from lexicon.formats.tables.delimited import HEADER_WITHIN, Grid
from lexicon.formats.termbases.flat import (
    COLUMNS,
    CREDIT_COLUMN,
    LANGUAGE_COLUMNS,
    example_columns,
)
from lexicon.text.languages.tags import language_name, recognise

ABOUT, CREDIT = "About", "Credit: "
LINKS = "links"  # the concepts of `see_also` by name, which are only for reading
REFERENCES = {"see_also": "See also IDs", "concept": "Concept ID", "id": "Entry ID"}

_LANGUAGES = re.compile(r"Languages: .* \[(\S+)\] → .* \[(\S+)\]")


def side_names(source: str, target: str) -> tuple[str, str]:
    names = language_name(source), language_name(target)
    return names if names[0] != names[1] else ("Headword", "Translation")


def languages_line(source: str, target: str) -> str:
    return "Languages: " + " → ".join(f"{language_name(tag)} [{tag}]" for tag in (source, target))


def field_headings(names: Sequence[str]) -> dict[str, str]:
    """Return the heading of each field, in the order of the columns."""

    def both(*described: str) -> dict[str, str]:
        return {
            getattr(TERM_FIELDS[side], field): f"{name} {field.replace('_', ' ')}"
            for field in described
            for side, name in zip(SIDES, names, strict=True)
        }

    return {
        **dict(zip(SIDES, names, strict=True)),
        **both("status"),
        "definition": "Definition",
        "domain": "Domain",
        "note": "Note",
        LINKS: "See also",
        **both("term_type", "part_of_speech", "gender", "register", "reading"),
        "homograph": "Homograph",
        "sense": "Sense",
        "sense_name": "Sense name",
        "origin": "Origin",
        "accepted_by": "Accepted by",
        **REFERENCES,
    }


def example_heading(name: str, number: int) -> str:
    return f"{name} example {number}"


def as_own_tables(grids: Sequence[Grid]) -> list[Grid]:
    """Give a workbook of ours the columns of our other tables, in which each side is certain.

    It is known by its cover sheet or, where that is lost, by its ids.
    """
    cover = next((grid for grid in grids if grid.sheet == ABOUT), None)
    lines = [row.cells[0].strip() for row in cover.rows if row.cells] if cover else []
    stated = next(filter(None, map(_LANGUAGES.fullmatch, lines)), None)
    credits = [line.removeprefix(CREDIT) for line in lines if line.startswith(CREDIT)]
    tags = (stated[1], stated[2]) if stated else None
    renamed = [None if grid is cover and tags else _renamed(grid, tags, credits) for grid in grids]
    if not any(renamed):
        return list(grids)
    pairs = zip(grids, renamed, strict=True)
    return [new or grid for grid, new in pairs if not (tags and grid is cover)]


def _renamed(grid: Grid, stated: tuple[str, str] | None, credits: Sequence[str]) -> Grid | None:
    for place, (line, cells) in enumerate(grid.rows[:HEADER_WITHIN]):
        labels = [" ".join(cell.split()).casefold() for cell in cells]
        has_ids = all(REFERENCES[name].casefold() in labels for name in ("concept", "id"))
        if not (stated or has_ids):
            continue
        named = {label: tag for label in labels if (tag := _language(label, stated or ()))}
        tags = stated or tuple(named.values())
        names = side_names(*stated) if stated else tuple(named)
        if len(named) > 2 or len(names) != 2:
            continue
        columns = _columns(names, len(labels))
        if lacking := [name for name in names if name.casefold() not in labels]:
            # Unless the column was only renamed, its examples would be taken for the terms.
            if len(lacking) == 1 and all(label in columns for label in labels if label):
                raise InputError(grid.name, f'the column "{lacking[0]}" is missing.', line)
            continue
        header = [columns.get(label, cell) for label, cell in zip(labels, cells, strict=True)]
        added = dict(zip(LANGUAGE_COLUMNS, tags, strict=True))
        added |= {CREDIT_COLUMN: "\n".join(credits)} if credits else {}
        rows = [Row(line, [*header, *added])]
        for row in grid.rows[place + 1 :]:
            padding = [""] * (len(header) - len(row.cells))
            longer = (
                rows[0].cells if row.cells == cells else [*row.cells, *padding, *added.values()]
            )
            rows.append(Row(row.line, longer) if any(row.cells) else row)
        own = {new: old.strip() for new, old in zip(header, cells, strict=True) if new != old}
        return replace(grid, rows=rows, own_headings=dict.fromkeys(added, "") | own)
    return None


def _language(label: str, stated: Sequence[str]) -> str | None:
    """Return the language of which a heading is the English name, and no more."""
    tag = recognise(label, stated)
    return tag if tag and language_name(tag).casefold() == label else None


def _columns(names: Sequence[str], width: int) -> dict[str, str]:
    columns = {**COLUMNS, "source": "source", "target": "target", LINKS: "links"}
    found = {text: columns[field] for field, text in field_headings(names).items()}
    for number in range(1, width):
        for name, column in zip(names, example_columns(number), strict=True):
            found[example_heading(name, number)] = column
    return {text.casefold(): name for text, name in found.items()}
