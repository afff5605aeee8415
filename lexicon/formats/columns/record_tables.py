"""Read a grid, whatever its shape: one table or several, a term a row, or Tatoeba's."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from lexicon.errors import InputError
from lexicon.formats.columns.headers import TableHead, find_head, is_header
from lexicon.formats.columns.language_columns import coded_texts
from lexicon.formats.columns.pairs import read_pairs
from lexicon.formats.columns.selection import Columns, Table, find_columns, stated_codes, survey
from lexicon.formats.columns.shapes import reshaped
from lexicon.formats.files.file_names import named_pair
from lexicon.formats.language_choice import LanguageChoice
from lexicon.formats.reading import DETECT, Reading, ReadOptions, Skipped, joined, log
from lexicon.formats.tables.delimited import Grid, filled
from lexicon.formats.tables.scripts import contradicts, is_reversed
from lexicon.text.languages.identification import identify
from lexicon.text.languages.tags import language_name, read_tag

_SAMPLE_ROWS = 200
_MOST_IDENTIFIED = 6  # columns; each takes a moment


def read_table(
    grid: Grid, languages: tuple[str, str], options: ReadOptions, detailed: bool
) -> Reading:
    """Read the pairs of a table, and its other columns too if they are wanted."""
    is_free = options.source_column is None and options.target_column is None
    if is_free and (options.format == "tatoeba" or (not options.format and _is_tatoeba(grid))):
        grid = replace(grid, format="Tatoeba sentence pairs")
        options = _tatoeba_options(grid, languages, options)
    table = _table(grid, languages, options)
    columns = find_columns(table, languages, options)
    if table.head.is_guessed and (header := table.head.header):
        said = '%s, line %d: "%s" is taken for a header; if it is an entry, give --no-header.'
        log.warning(said, grid.name, header.line, ", ".join(table.labels))
    starts = _later_headers(table, columns, languages) if is_free else []
    if not starts:
        return read_pairs(table, columns, languages, options, detailed)
    return _read_parts(table, starts, languages, options, detailed)


def _table(grid: Grid, languages: Sequence[str], options: ReadOptions) -> Table:
    table = survey(grid, find_head(grid, languages, options), languages, options)
    is_free = options.source_column is None and options.target_column is None
    if is_free and options.header is not False and (other := reshaped(table, languages)):
        return survey(other, TableHead([], other.rows[0], 1), languages, options)
    return table


def _later_headers(table: Table, columns: Columns, languages: Sequence[str]) -> list[int]:
    """Return where in the body another table begins, whose columns are in another order."""
    header, sides = table.head.header, (columns.source, columns.target)
    if not header or not columns.is_named or columns.coded:
        return []
    ours, body = {header.cells[index] for index in sides}, table.body
    labels = tuple(filter(None, header.cells))  # comparing is quicker than hashing every sentence

    def opens_table(place: int) -> bool:
        (before, above), (line, cells) = body[place - 1], body[place]
        is_apart = filled(above) < 2 or before + 1 < line
        is_new = cells != header.cells and is_header(cells, languages)
        return is_new and (is_apart or ours <= set(cells))

    first, second, last = *sides, max(sides)
    return [
        place
        for place, (_, cells) in enumerate(body)
        if len(cells) > last and (cells[first] in labels or cells[second] in labels)
        if opens_table(place)
    ]


def _read_parts(
    table: Table,
    starts: list[int],
    languages: tuple[str, str],
    options: ReadOptions,
    detailed: bool,
) -> Reading:
    grid, readings, lost = table.grid, [], []
    bounds = [0, *(table.head.size + start for start in starts), len(grid.rows)]
    for start, end in pairwise(bounds):
        part = replace(grid, rows=grid.rows[start:end], broken=[] if start else grid.broken)
        try:
            inner = _table(part, languages, options)
            columns = find_columns(inner, languages, options)
            readings.append(read_pairs(inner, columns, languages, options, detailed))
        except InputError as error:
            if not readings and end == len(grid.rows):
                raise
            cause = f"in the table from line {part.rows[0].line}, {error.cause.rstrip('.')}"
            lost += [Skipped(row.line, cause) for row in part.rows[1:]]
    whole = joined(grid.name, readings)
    return replace(whole, skipped=sorted([*whole.skipped, *lost], key=lambda row: row.line))


def table_languages(grid: Grid, options: ReadOptions = DETECT) -> list[str]:
    """Return the languages of a table, the original first: as it names them, else by its text."""
    if _is_tatoeba(grid) and (named := named_pair(grid.name)):
        return list(named)
    table = _table(grid, (), options)
    stated = [h.language for h in table.headings if h.language and h.is_known and h.holds_terms]
    if len(set(stated)) < 2 and (codes := stated_codes(table, ())):
        coded = coded_texts(codes, table.headings, table.profiles)
        ordered = [code for code in coded.values() if code is not None] or codes
        rows = (cells for _, cells in table.body if len(cells) > max(ordered))
        labels = dict.fromkeys(cells[code].strip() for cells in rows for code in ordered)
        stated = [read_tag(label) or label for label in labels if label]
    if len(set(stated)) < 2 and len(table.head.languages) > 1:
        stated = list(table.head.languages)
    if len(set(stated)) < 2 and len(identified := _identified(table)) > 1:
        stated = identified
    return list(dict.fromkeys(stated))


def _identified(table: Table) -> list[str]:
    columns = [
        (heading, profile)
        for heading, profile in zip(table.headings, table.profiles, strict=True)
        if profile.texts and profile.is_text and (heading.holds_terms or not heading.is_known)
    ][:_MOST_IDENTIFIED]
    columns.sort(key=lambda column: column[0].role == 1)
    found = []
    for heading, profile in columns:
        beside = columns[profile is columns[0][1]][1].texts if len(columns) == 2 else []
        found.append(
            heading.language
            if heading.is_known and heading.language
            else identify(profile.texts, beside)
        )
    return list(dict.fromkeys(filter(None, found)))


def _is_tatoeba(grid: Grid) -> bool:
    """Tatoeba's pairs have no header, and a number before each sentence."""
    rows = [row.cells for row in grid.rows[:_SAMPLE_ROWS] if filled(row.cells) >= 4]
    fits = [
        not filled(c[4:]) and c[0].strip().isdecimal() and c[2].strip().isdecimal() for c in rows
    ]
    return 2 * sum(fits) > len(fits) and fits[0] and not is_header(grid.rows[0].cells, ())


def _tatoeba_options(grid: Grid, languages: tuple[str, str], options: ReadOptions) -> ReadOptions:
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
    return replace(
        options, source_column=source, target_column=target, header=False, synonyms=False
    )
