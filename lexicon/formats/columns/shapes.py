"""Tables that do not have a pair in each row, reshaped into ones that do."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from lexicon.formats.columns.labels import SIDES, header_key, language_of
from lexicon.formats.columns.language_columns import language_columns
from lexicon.formats.columns.selection import Table
from lexicon.formats.reading import Row, Skipped
from lexicon.formats.tables.delimited import Grid, filled
from lexicon.formats.tables.sheet import Formatting

_MOST_LANGUAGES = 50

_Concepts = dict[str, tuple[int, dict[str, list[list[str]]]]]  # its line, and terms by language


def reshaped(table: Table, languages: Sequence[str]) -> Grid | None:
    """Return a grid whose first row is its header, if the table has one of these shapes."""
    return (
        _term_a_row(table, languages)
        or _side_by_side(table)
        or _language_a_row(table.grid, languages)
    )


def _language_a_row(grid: Grid, languages: Sequence[str]) -> Grid | None:
    """Turn a table that lies on its side. Its columns are then numbered as lines."""
    rows = [row.cells for row in grid.rows[: _MOST_LANGUAGES + 1] if filled(row.cells)]
    if not 2 <= len(rows) <= _MOST_LANGUAGES or min(map(len, rows)) <= 2:
        return None
    tags = [language_of(cells[0], languages) for cells in rows]
    # In a glossary of the names of languages, the next column has them too.
    if (
        None in tags
        or len(set(tags)) < len(tags)
        or any(language_of(cells[1], languages) for cells in rows)
    ):
        return None
    turned = [Row(n, list(cells)) for n, cells in enumerate(zip_longest(*rows, fillvalue=""), 1)]
    return replace(
        grid, rows=turned, formatting=Formatting(), format=f"{grid.format} with a language a row"
    )


def _side_by_side(table: Table) -> Grid | None:
    """Put blocks such as English, German, English, German below each other, line by line."""
    header = table.head.header
    if not header:
        return None
    used = [index for index, cell in enumerate(header.cells) if cell.strip()]
    keys = [header_key(header.cells[index]) for index in used]
    size = keys.index(keys[0], 1) if keys[:1] and keys[0] in keys[1:] else 0
    named = {
        h.language or h.role for h in (table.headings[i] for i in used[:size]) if h.holds_terms
    }
    if len(named - {None}) < 2 or keys != keys[:size] * (len(keys) // size):
        return None
    blocks = [used[start : start + size] for start in range(0, len(used), size)]
    rows = [Row(header.line, [header.cells[index] for index in blocks[0]])]
    for line, cells in table.body:
        parts = (["".join(cells[index : index + 1]) for index in block] for block in blocks)
        rows += (Row(line, part) for part in parts if filled(part))
    return replace(
        table.grid, rows=rows, formatting=replace(table.grid.formatting, hidden_columns=set())
    )


def _term_a_row(table: Table, languages: Sequence[str]) -> Grid | None:
    """Give a table of concept, language and term a row for each concept."""
    codes = [i for i in language_columns(table.grid.rows, languages) if i < len(table.labels)]
    found, profiles = table.headings, table.profiles
    free = [index for index, profile in enumerate(profiles) if index not in codes and profile.texts]
    if (
        len(codes) != 1
        or len(set(profiles[codes[0]].texts)) < 2
        or {found[i].role for i in free} >= {0, 1}
    ):
        return None
    rows = [cells for _, cells in table.body if len(cells) == len(found)]
    keys = (
        i
        for i in free
        if found[i].meaning == "id" or profiles[i].is_keys or "concept" in table.labels[i].lower()
    )
    concepts = [index for index in keys if len({cells[index] for cells in rows}) < len(rows)]
    terms = [i for i in free if i not in concepts and found[i].holds_terms and profiles[i].is_text]
    terms = [index for index in terms if found[index].is_known] or terms
    if not concepts or len(terms) != 1:
        return None
    details = [i for i in free if i != concepts[0] and found[i].meaning not in ("", "id", *SIDES)]
    grouped, broken = _concepts(table, concepts[0], codes[0], [*terms, *details], languages)
    return replace(
        table.grid,
        rows=_concept_rows(grouped, [table.labels[index] for index in details]),
        broken=[*table.grid.broken, *broken],
        formatting=Formatting(),
        format=f"{table.grid.format} with a term a row",
    )


def _concepts(
    table: Table, concept: int, code: int, kept: list[int], languages: Sequence[str]
) -> tuple[_Concepts, list[Skipped]]:
    concepts: _Concepts = {}
    broken, key = [], ""
    for line, cells in table.body:
        if len(cells) == len(table.labels) and (tag := language_of(cells[code], languages)):
            key = cells[concept].strip() or key
            terms = concepts.setdefault(key, (line, defaultdict(list)))[1]
            terms[tag].append([cells[index] for index in kept])
        elif filled(cells):
            broken.append(Skipped(line, "the row gives no language for its term"))
    return concepts, broken


def _concept_rows(concepts: _Concepts, labels: list[str]) -> list[Row]:
    """Each language gets as many columns as it has synonyms, each followed by these `labels`."""
    most: dict[str, int] = defaultdict(int)
    for _, terms in concepts.values():
        most |= {tag: max(most[tag], len(listed)) for tag, listed in terms.items()}
    places = [(tag, number) for tag, count in most.items() for number in range(count)]
    rows, blank = (
        [Row(0, [label for tag, _ in places for label in (tag, *labels)])],
        [""] * (len(labels) + 1),
    )
    for line, terms in concepts.values():
        listed = (terms[tag][n] if n < len(terms[tag]) else blank for tag, n in places)
        rows.append(Row(line, [cell for cells in listed for cell in cells]))
    return rows
