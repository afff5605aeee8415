"""Check the segments of files, and say where each finding stands."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from lexicon.cache import digest
from lexicon.check.findings import Departure, check_pairs
from lexicon.formats import Reading, ReadOptions, Segment, read_corpus
from lexicon.formats.records import Record
from lexicon.pairs.induction import Knowledge
from lexicon.progress import Progress, silent
from lexicon.senses.index import Index

COLUMNS = ("file", "line", "term", "problem", "expected", "found", "source", "target")

Located = tuple[str, Segment]  # with the name of its file


@dataclass(frozen=True)
class Finding:
    file: str
    segment: Segment
    departure: Departure

    @cached_property
    def id(self) -> str:
        return finding_id(self.departure.term, self.departure.problem, *self.segment[:2])

    def row(self) -> tuple[str, int, str, str, str, str, str, str]:
        """Return the cells under `COLUMNS`."""
        (source, target, line, _), own = self.segment, self.departure
        expected = "; ".join(own.expected)
        return self.file, line, own.term, own.problem.value, expected, own.found, source, target


def finding_id(term: str, problem: str, source: str, target: str) -> str:
    """Name a finding by its text, so that a verdict holds wherever the segment comes again."""
    return digest([term, problem, source, target])


def read_translations(
    paths: Sequence[Path], source: str, target: str, options: ReadOptions
) -> list[Reading]:
    """Read all that would be delivered: drafts and untranslated copies are what a check is for."""
    return read_corpus(paths, source, target, replace(options, unconfirmed=True, copies=True))


def located(readings: Sequence[Reading]) -> list[Located]:
    return [(reading.name, segment) for reading in readings for segment in reading.segments]


def check_segments(
    segments: Sequence[Located],
    records: Sequence[Record],
    known: Knowledge,
    memory: Index | None = None,
    progress: Progress = silent,
) -> tuple[list[Finding], Counter[str]]:
    """Return the findings in file order, and in how many segments each term was checked."""
    sources, targets = [one.source for _, one in segments], [one.target for _, one in segments]
    departures, uses = check_pairs(sources, targets, records, known, memory, progress)
    return [Finding(*segments[one.segment], one) for one in departures], uses
