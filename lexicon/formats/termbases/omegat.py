"""OmegaT glossaries: a term, its translation and perhaps a comment, between tabs."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from lexicon.formats.columns.profiles import by_content, column_profiles
from lexicon.formats.files.file_names import named_pair
from lexicon.formats.files.lines import TextFile
from lexicon.formats.language_choice import UNSTATED, LanguageChoice, NumberedRecord, turned
from lexicon.formats.reading import Row, Skipped, log
from lexicon.formats.records import Record
from lexicon.formats.tables.scripts import is_reversed
from lexicon.formats.termbases.flat import FORBIDDEN, OMEGAT_HEADING
from lexicon.formats.termbases.synonyms import SynonymSplitter

_ENDINGS = (".txt", ".tab", ".utf8")
_SAMPLE_LINES = 500
_LANGUAGES = re.compile(r"# Languages: (\S+), (\S+)")
_CREDIT = "# Credit: "


def has_omegat_heading(file: TextFile) -> bool:
    return file.lines[0].startswith(OMEGAT_HEADING.partition(" -*-")[0])


def resembles_omegat(file: TextFile, languages: Sequence[str]) -> bool:
    """Say whether a file with no header has comments, and so is more than a plain table."""
    lines = [line for line in file.lines[:_SAMPLE_LINES] if line.strip()]
    rows = [line.rstrip().split("\t") for line in lines if not line.startswith("#")]
    if not rows or max(map(len, rows)) > 3 or 2 * sum(len(row) > 1 for row in rows) <= len(rows):
        return False
    if all(any(row[i].strip().isdecimal() for i in (0, 1) if i < len(row)) for row in rows):
        return False  # a column of numbers
    has_comments = any(len(row) == 3 for row in rows) or (
        lines[0].startswith("#") and "\t" not in lines[0]
    )
    # Any table may end in .tsv, so there it takes comments on most rows, but not on all.
    is_ragged = len(rows) < 2 * sum(len(row) == 3 for row in rows) < 2 * len(rows)
    is_like = (file.suffix in _ENDINGS and has_comments) or (file.suffix == ".tsv" and is_ragged)
    return is_like and not _needs_third_column(rows, languages)


def _needs_third_column(rows: list[list[str]], languages: Sequence[str]) -> bool:
    """As in a word, its reading and its translation."""
    if len(languages) != 2:
        return False
    profiles = column_profiles([Row(0, cells) for cells in rows], 3)
    found = by_content(profiles, [0, 1, 2], (languages[0], languages[1]), (None, None))
    if not found or 2 not in found:
        return False
    passed_over = 1 if 0 in found else 0
    return not profiles[passed_over].fits(languages[found.index(2)])


def omegat_entries(file: TextFile, choice: LanguageChoice) -> Iterator[NumberedRecord | Skipped]:
    comments = [line for line in file.lines if line.startswith("#")]
    choice.credits += (line.removeprefix(_CREDIT) for line in comments if line.startswith(_CREDIT))
    stated = next(filter(None, map(_LANGUAGES.match, comments)), None)
    rows = [(n, line.split("\t", 2)) for n, line in enumerate(file.lines, 1) if line.strip()]
    entries = [cells for _, cells in rows if len(cells) > 1 and not cells[0].startswith("#")]
    terms = [[cells[side] for cells in entries] for side in (0, 1)]
    picked = choice.pick((stated[1], stated[2]) if stated else (UNSTATED, UNSTATED))
    if (
        not stated
        and choice.asked
        and is_reversed(terms[0], terms[1], *choice.asked, named_pair(file.name) or ())
    ):
        picked = 1, 0
    # A glossary that the workbench wrote, which states its languages, has one translation a line.
    wanted = False if stated else choice.options.synonyms
    splitter = SynonymSplitter.of(list(zip(*terms, strict=True)), wanted)
    if choice.asked and not has_omegat_heading(file) and all(len(cells) == 3 for _, cells in rows):
        # It might as well be a table of three languages.
        log.warning("%s: read as an OmegaT glossary, whose third column is a comment.", file.name)
    for number, cells in rows:
        if cells[0].startswith("#"):
            if len(cells) > 1:  # perhaps a term such as "#hashtag", so a person should hear of it
                yield Skipped(number, "the line begins with #, which makes it a comment")
        elif isinstance(picked, str):
            yield Skipped(number, picked)
        elif len(cells) == 1:
            yield Skipped(number, "the line has no tab")
        else:
            first, _, rest = (note := "".join(cells[2:])).partition("; ")
            status, note = ("forbidden", rest) if first == FORBIDDEN else ("", note)
            sides = (
                splitter.split(cells[n], cells[1 - n], n) if splitter else [cells[n]]
                for n in (0, 1)
            )
            for source, target in product(*sides):
                record = Record(source, target, status=status, note=note)
                yield turned(record) if picked[0] else record, number
