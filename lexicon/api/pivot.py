"""Build a lexicon for a new language pair from two others."""

from pathlib import Path
from typing import NamedTuple

from lexicon.api.inputs import (
    SKIPS_NAMED,
    File,
    Files,
    Options,
    forbidden_in,
    log,
    paths_of,
    read_options,
    report_skipped,
)
from lexicon.formats import Reading, ReadOptions, read_words, write_table
from lexicon.formats.dictionaries.lexicons import Lexicon, read_both, read_lexicon
from lexicon.pivot.merging import merge
from lexicon.pivot.results import MergedLexicon
from lexicon.progress import Progress, silent
from lexicon.text.languages.tags import canonical
from lexicon.text.spelling import normalise
from lexicon.wording import counted


class MergedEntry(NamedTuple):
    source: str
    target: str
    score: float
    method: str
    via: str  # the pivot terms, between semicolons


def merge_lexicons(
    left: File,
    right: File,
    source: str,
    via: str,
    target: str,
    *,
    terms: File | None = None,
    extra: Files = (),
    method: str = "default",
    best: int = 10,
    untranslatable: File | None = None,
    options: Options = None,
    progress: Progress = silent,
) -> list[MergedEntry]:
    """Return up to `best` translations of each term of `left`, or of the file `terms`.

    `left` and `right` are files, "cedict" or "jmdict"; `extra` holds known source-target pairs.
    Terms that get no translation are written to `untranslatable`, with the part that is to blame.
    """
    source, via, target = map(canonical, (source, via, target))
    settings = read_options(options)
    # Only a string can name a built-in dictionary.
    first, second = (name if isinstance(name, str) else Path(name) for name in (left, right))
    ours, theirs = map(_reported, read_both((first, second), source, via, target, settings))
    encoding = ReadOptions(encoding=settings.encoding)
    files = [read_lexicon(path, source, target, encoding) for path in paths_of(extra)]
    known = list(map(_reported, files))
    wanted = None
    if terms is not None:
        wanted = read_words(Path(terms), languages=[source], encoding=settings.encoding)
    merged = merge(
        ours,
        theirs,
        source,
        via,
        target,
        terms=wanted,
        extra=[pair for lexicon in known for pair in lexicon.pairs()],
        method=method,
        best=best,
        forbidden=forbidden_in(reading for _, reading in files if reading),
        progress=progress,
    )
    _report_coverage(merged)
    if untranslatable is not None:
        write_table(("source", "part"), merged.untranslatable, Path(untranslatable))
    typed = {normalise(term): term for term in reversed(wanted or [])}
    return [
        MergedEntry(
            typed.get(row.source, row.source),
            row.target,
            row.score,
            row.method.value,
            "; ".join(row.via),
        )
        for row in merged
    ]


def _reported(read: tuple[Lexicon, Reading | None]) -> Lexicon:
    lexicon, reading = read
    if reading:
        report_skipped(reading.name, reading.skipped)
    return lexicon


def _report_coverage(merged: MergedLexicon) -> None:
    lost = merged.untranslatable
    for term, part in lost[:SKIPS_NAMED]:
        log.warning('%s: untranslatable: nothing translates "%s".', term, part)
    more = "; --untranslatable FILE lists them all" if len(lost) > SKIPS_NAMED else ""
    asked, covered = counted(len(merged.terms), "term"), len(merged.terms) - len(lost)
    log.info(
        "%s of %s translated, %s untranslatable%s.", f"{covered:,}", asked, f"{len(lost):,}", more
    )
