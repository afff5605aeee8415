"""The preview that every upload gets: how a file is read, what it gives, and what is left out."""

import logging
import re
import threading
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

import streamlit as st

from lexicon.errors import LexiconError
from lexicon.formats import Layout, Reading, ReadOptions, Row, Skipped
from lexicon.formats.preview import TablePreview, table_preview
from lexicon.formats.reading import log
from lexicon.project.imports.batches import holds_terms
from lexicon.project.imports.job import read_sources
from lexicon.project.store.sources import SourceKind
from lexicon.text.languages.tags import language_name, primary
from lexicon.ui.shared.left_out import left_out, skipped_unit
from lexicon.ui.shared.read_choices import (
    EVERY_CHOICE,
    choose_columns,
    choose_read_options,
    chosen_options,
)
from lexicon.ui.shared.text import Html, plain, quiet, show, show_table, tag, term
from lexicon.ui.shared.uploads import Staged
from lexicon.wording import counted

PREVIEW_FILES, PREVIEW_ROWS, TABLE_ROWS, TEXT_ROWS = 3, 5, 4, 3
PREVIEW_LENGTH = 200  # characters of a cell
_LOOKED_AT = 25  # rows of a table, among which its header stands
UNITS: dict[str, str] = {
    SourceKind.CORPUS: "sentence pair",
    SourceKind.DOCUMENTS: "document pair",
    SourceKind.DICTIONARY: "entry",
}
# A message names the flags of the commands; these are what stands for them on a page.
_CONTROLS = {
    "--unconfirmed": "“Take unconfirmed translations”",
    "--no-header": "“No” under “A row names the columns”",
    "--synonyms": "“Yes” under “A cell may list synonyms”",
    "--swap": "“Swap the sides”",
}
_FLAG = re.compile(r"--[a-z-]+")


@dataclass(frozen=True)
class Excerpt:
    """The beginning of what one file gives."""

    name: str
    holds: str  # such as "312 entries"
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    skipped: Sequence[Skipped] = ()
    unread: Sequence[str] = ()
    layout: Layout | None = None
    is_misplaced: bool = False  # a glossary that was read as sentence pairs


@dataclass(frozen=True)
class _Attempt:
    excerpts: Sequence[Excerpt]
    problem: str
    table: TablePreview | None
    doubts: Sequence[str]


def preview_pairs(staged: Staged, kind: SourceKind, languages: Sequence[str]) -> ReadOptions | None:
    """Preview sentence pairs, documents or a dictionary."""
    read = partial(_pair_excerpts, staged, kind, languages)
    return preview(staged, read, languages, side_names(languages), EVERY_CHOICE, kind)


def seems_a_glossary(staged: Staged) -> bool:
    """Say whether the sentence pairs that have just been previewed look like terms."""
    attempt: _Attempt = staged.notes[staged.id][1]
    return any(excerpt.is_misplaced for excerpt in attempt.excerpts)


def side_names(languages: Sequence[str]) -> list[str]:
    varieties = primary(languages[0]) == primary(languages[1])
    return [language_name(tag if varieties else primary(tag)) for tag in languages]


def preview(
    staged: Staged,
    read: Callable[[ReadOptions], Sequence[Excerpt]],
    languages: Sequence[str],
    sides: Sequence[str] = (),
    choices: Collection[str] = ("encoding",),
    purpose: str = "",
) -> ReadOptions | None:
    """Return how the person wants the files read, or None while they cannot be.

    `sides` name the columns to pick, and `choices` the lists under "Change how it is read".
    """
    key, options = staged.id, chosen_options(staged.id)
    attempt = _attempt(staged, read, languages, options, bool(sides), purpose)
    excerpts, table = attempt.excerpts, attempt.table
    layout = excerpts[0].layout if excerpts else None
    with st.container():
        if attempt.problem:
            st.error(plain(attempt.problem), icon=":material/error:")
        else:
            _heading(excerpts[0])
            for doubt in attempt.doubts[:PREVIEW_FILES]:
                st.warning(plain(doubt), icon=":material/help:")
    with st.container():
        is_table = layout is None or layout.source_number is not None
        if table and is_table and (attempt.problem or len(table.rows[0].cells) > len(sides)):
            st.caption("To read other columns, click above them.")
            choose_columns(key, _telling_rows(table, layout), sides, layout)
    with st.container(horizontal=True, gap="medium"):
        _switches(key, attempt, options, len(sides) == 2)
    with st.container():
        _contents(key, excerpts, skipped_unit(purpose))
    sheets = table.sheets if table else layout.sheets if layout else ()
    columns = [*filter(None, layout.headings or layout.columns)] if layout else []
    choose_read_options(key, choices, sheets, columns, bool(attempt.problem), (*languages, purpose))
    return None if attempt.problem else options


def cell(language: str, text: str) -> Html:
    return term(language, text if len(text) <= PREVIEW_LENGTH else f"{text[:PREVIEW_LENGTH]}…")


def text_excerpt(
    name: str, unit: str, language: str, texts: Sequence[str], unread: Iterable[object] = ()
) -> Excerpt:
    """Return the beginning of a file in one language."""
    rows = [[cell(language, text)] for text in texts[:TEXT_ROWS]]
    causes = [str(part).removesuffix(".") for part in unread]
    return Excerpt(name, counted(len(texts), unit), [], rows, unread=causes)


def _attempt(
    staged: Staged,
    read: Callable[[ReadOptions], Sequence[Excerpt]],
    languages: Sequence[str],
    options: ReadOptions,
    has_columns: bool,
    purpose: str,
) -> _Attempt:
    """Read the whole of each file, so that any fault shows now, and keep only its beginning."""
    asked, waiting = (tuple(languages), options, purpose), st.empty()
    if staged.notes.get(staged.id, [None])[0] != asked:
        with waiting, st.spinner("Reading…", show_time=True), _doubts() as doubts:
            try:
                excerpts, problem = read(options), ""
            except LexiconError as error:
                excerpts, problem = [], _for_a_page(str(error))
            is_one = has_columns and len(staged.paths) == 1 and len(excerpts) <= PREVIEW_FILES
            table = (
                table_preview(staged.paths[0], languages, options, _LOOKED_AT) if is_one else None
            )
        staged.notes[staged.id] = asked, _Attempt(excerpts, problem, table, [*doubts])
    return staged.notes[staged.id][1]


@contextmanager
def _doubts() -> Iterator[dict[str, None]]:
    """Collect what the readers warn of in this visitor's thread, such as a guessed code page."""
    found: dict[str, None] = {}
    thread = threading.get_ident()

    def keep(record: logging.LogRecord) -> bool:
        message = record.getMessage()
        is_shown_apart = message.startswith("Not read") or "--unconfirmed" in message
        if record.thread == thread and record.levelno >= logging.WARNING and not is_shown_apart:
            found[_for_a_page(message)] = None
        return record.thread != thread

    log.addFilter(keep)
    try:
        yield found
    finally:
        log.removeFilter(keep)


def _for_a_page(message: str) -> str:
    return _FLAG.sub(lambda flag: _CONTROLS.get(flag[0], flag[0]), message)


def _pair_excerpts(
    staged: Staged, kind: SourceKind, languages: Sequence[str], options: ReadOptions
) -> list[Excerpt]:
    readings = read_sources(staged.paths, kind, languages[0], languages[1], options)
    return [pair_excerpt(reading, kind, languages) for reading in readings]


def pair_excerpt(reading: Reading, kind: SourceKind, languages: Sequence[str]) -> Excerpt:
    is_named = kind == SourceKind.DOCUMENTS
    rows = [
        [quiet(row.document if is_named else row.line), *map(cell, languages, row[:2])]
        for row in reading.segments[:PREVIEW_ROWS]
    ]
    header = ["Document" if is_named else "Line", *map(language_name, languages)]
    holds = counted(len(reading.segments), UNITS[kind])
    about = reading.skipped, reading.unread, reading.layout
    is_misplaced = kind == SourceKind.CORPUS and holds_terms(reading)
    return Excerpt(reading.name, holds, header, rows, *about, is_misplaced)


def _telling_rows(table: TablePreview, layout: Layout | None) -> Sequence[Row]:
    """Begin at the header, or at the first row that is as full as any, below a title."""
    fullest = max(table.rows, key=lambda row: sum(map(bool, row.cells)))
    first = (layout and layout.header_line) or (fullest.line if layout is None else 0)
    return [row for row in table.rows if row.line >= first][:TABLE_ROWS] or table.rows[:TABLE_ROWS]


def _switches(key: str, attempt: _Attempt, options: ReadOptions, has_two_sides: bool) -> None:
    if has_two_sides:
        st.toggle(
            "Swap the sides",
            key=f"swapped {key}",
            help="If each text stands under the other's name.",
        )
    waiting = sum(row.unconfirmed for excerpt in attempt.excerpts for row in excerpt.skipped)
    if waiting or options.unconfirmed or _CONTROLS["--unconfirmed"] in attempt.problem:
        st.toggle(
            "Take unconfirmed translations",
            key=f"unconfirmed {key}",
            help="Drafts, fuzzy matches, machine translations, copied sources and hidden rows.",
        )
        if waiting:
            st.caption(f"{counted(waiting, 'row')} more", width="content")


def _heading(excerpt: Excerpt) -> None:
    described = tag("div", quiet(excerpt.layout.describe())) if excerpt.layout else ""
    show(tag("strong", tag("bdi", excerpt.name)), f": {excerpt.holds}", described)


def _contents(key: str, excerpts: Sequence[Excerpt], unit: str) -> None:
    for number, excerpt in enumerate(excerpts[:PREVIEW_FILES]):
        if number:
            _heading(excerpt)
        show_table(excerpt.header, excerpt.rows)
        left_out(f"{key} {number}", excerpt.skipped, excerpt.unread, "will be left out", unit)
    if more := excerpts[PREVIEW_FILES:]:
        with st.expander(counted(len(more), "more file")):
            rows = (
                [e.name, e.holds, len(e.skipped), e.layout.describe() if e.layout else ""]
                for e in more
            )
            show_table(["File", "Holds", "Rows left out", "Read as"], rows)
        left_out(f"{key} more", (), [cause for e in more for cause in e.unread], "will be left out")
