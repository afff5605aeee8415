"""A look into files before they are read: their languages, and the cells of a table."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from lexicon.errors import InputError
from lexicon.formats.corpus import unpack_all
from lexicon.formats.detection import checked, grids_in, open_file
from lexicon.formats.files.lines import data_files
from lexicon.formats.found_languages import languages_of, two_languages
from lexicon.formats.reading import DETECT, ReadOptions, Row
from lexicon.formats.tables.delimited import Grid, filled


@dataclass(frozen=True)
class TablePreview:
    rows: list[Row]  # the first, a header too, all of one width
    sheet: str
    sheets: tuple[str, ...]


def file_languages(paths: Sequence[Path], options: ReadOptions = DETECT) -> list[str]:
    """Return the languages of files, the original first: as stated, else by name, else by text."""
    files = [file for group in unpack_all(paths) for file in group]
    found = two_languages(languages_of(files, checked(options)))
    return found[::-1] if options.swapped and len(found) == 2 else found


def table_preview(
    path: Path, languages: Sequence[str] = (), options: ReadOptions = DETECT, rows: int = 12
) -> TablePreview | None:
    """Return the top of the table in a file, even if no pair can be read from it."""
    options = checked(options)
    with suppress(InputError):
        for file in data_files(path)[:1]:
            grids = grids_in(open_file(file, languages, options), languages, options)
            # A cover or a note is shorter than the table that it goes with.
            for grid in sorted(
                grids, key=lambda g: -sum(filled(r.cells) > 1 for r in g.rows[:rows])
            )[:1]:
                top = _as_written(grid, rows)
                width = max(len(row.cells) for row in top)
                even = [Row(line, cells + [""] * (width - len(cells))) for line, cells in top]
                return TablePreview(even, grid.sheet, grid.sheets)
    return None


def _as_written(grid: Grid, rows: int) -> list[Row]:
    """Return the first rows under the file's own headings, without columns that were added."""
    if not grid.own_headings:
        return grid.rows[:rows]
    header, *body = grid.rows[:rows]
    written = grid.as_written(header.cells)
    width = len(written) - [*grid.own_headings.values()].count("")
    return [Row(line, cells[:width]) for line, cells in [Row(header.line, written), *body]]
