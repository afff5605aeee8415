"""Add files to a project and propose entries from all of its text, in one step or not at all."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.errors import InputError, ProjectError
from lexicon.formats import Reading, Skipped
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.induction import Knowledge, align_sides, analyse_sides, propose
from lexicon.pairs.unaligned import propose_from_documents
from lexicon.progress import Progress, silent
from lexicon.project.adoption.candidates import adopted_pairs
from lexicon.project.adoption.forbidden import forbidden
from lexicon.project.log.decisions import RIGHT, Verdict, decided_pairs, judged_by_people
from lexicon.project.review.pools import pool_columns, replace_pool
from lexicon.project.senses.cache import StoredIndex, save_index
from lexicon.project.store import sources
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, StoredSegment
from lexicon.project.team.permissions import Permission
from lexicon.senses.index import index_of
from lexicon.text.dictionary import Dictionary

SAVING_STAGE = "Saving"


@dataclass(frozen=True)
class Imported:
    """What became of one file."""

    name: str
    read: int
    repeated: int  # pairs that stand earlier in this file or in another
    skipped: list[Skipped]
    unread: Sequence[str]  # whole files, sheets and pages, each with its cause
    known: bool = False  # the same text was imported before, so nothing was added


@dataclass(frozen=True)
class Induction:
    candidates: Candidates  # their examples count the stored segments, then the new ones
    files: list[Imported]
    stored: NDArray[np.int64]  # the numbers of those stored segments
    senses: StoredIndex | None = None  # its segments are counted in the same way


class Gathered(NamedTuple):
    """The text of several files as one. Rows count the stored segments, then the new ones."""

    sides: tuple[list[str], list[str]]  # of the rows that are used
    used: NDArray[np.intp]
    repeated: NDArray[np.bool_]  # by row
    stored: NDArray[np.int64]  # the numbers of the stored segments


def gather(stored: Iterable[StoredSegment], readings: Sequence[Reading] = ()) -> Gathered:
    """Two exports of one memory overlap, and what they share must not count twice."""
    new = (
        StoredSegment(0, -1 - n, *row[:2])
        for n, file in enumerate(readings)
        for row in file.segments
    )
    owners: dict[tuple[str, str], int] = {}
    sides: tuple[list[str], list[str]] = [], []
    numbers, used, repeated = array("q"), array("b"), array("b")
    for number, file, source, target in chain(stored, new):
        repeated.append((source, target) in owners)
        used.append(owners.setdefault((source, target), file) == file)
        if used[-1]:
            sides[0].append(source)
            sides[1].append(target)
        if number:
            numbers.append(number)
    return Gathered(sides, np.flatnonzero(used), np.array(repeated, np.bool_), np.array(numbers))


def induce_from(
    readings: Sequence[Reading],
    kind: SourceKind,
    known: Knowledge,
    progress: Progress = silent,
    stored: Iterable[StoredSegment] = (),
    with_senses: bool = False,
) -> Induction:
    """Propose entries from files, which follow the segments that a project has already."""
    sides, used, repeated, numbers = gather(stored, readings)
    left_out: dict[int, str] = {}
    senses = None
    if kind == SourceKind.DOCUMENTS:
        candidates = propose_from_documents(*sides, known, progress)
    else:
        texts = analyse_sides(*sides, known, progress)
        del sides
        bitext = align_sides(*texts, known, progress)
        left_out = {int(used[row]): cause for row, cause in bitext.left_out().items()}
        if with_senses:
            senses = StoredIndex(index_of(bitext, known.source, known.target), used)
        candidates = propose(bitext, known, progress)
        del texts, bitext
    files, start = [], len(numbers)
    for reading in readings:
        rows = slice(start, start := start + len(reading.segments))
        causes = {
            row - rows.start: cause
            for row, cause in left_out.items()
            if rows.start <= row < rows.stop
        }
        files.append(_report(reading, causes, int(repeated[rows].sum())))
    return Induction(candidates.renumbered(used), files, numbers, senses)


def _report(reading: Reading, left_out: dict[int, str], repeated: int) -> Imported:
    segments = enumerate(reading.segments if left_out else ())
    unaligned = [
        Skipped(segment.line, left_out[row]) for row, segment in segments if row in left_out
    ]
    if len(unaligned) == len(reading.segments):
        cause = f"{unaligned[0].cause}, and no other pair can be aligned either."
        raise InputError(reading.name, cause, unaligned[0].line)
    skipped = sorted([*reading.skipped, *unaligned], key=lambda row: row.line)
    read = len(reading.segments) - len(unaligned)
    return Imported(reading.name, read, repeated, skipped, reading.unread)


def knowledge_of(project: Project) -> Knowledge:
    banned = forbidden(project)
    right = (pair for verdict in RIGHT for pair in judged_by_people(project, verdict))
    listed = sources.project_dictionary(project) | Dictionary.of(adopted_pairs(project))
    return Knowledge(
        project.pair.source,
        project.pair.target,
        listed.without(banned.folded),
        [pair for pair in right if not banned.has(*pair)],
        judged_by_people(project, Verdict.REJECT),
        project.cache,
        decided_pairs(project),
    )


def import_text(
    project: Project, readings: Sequence[Reading], kind: SourceKind, progress: Progress = silent
) -> Induction:
    """Add text, if any is given, and replace the candidates. Decisions are left as they are."""
    with project.reading() as database:
        made_from = sources.basis(database, project.pair, kind)
    new, repeats = _sort_out(project, readings, kind)
    stored = sources.each_segment(project, kind)
    found = induce_from(new, kind, knowledge_of(project), progress, stored, with_senses=True)
    progress(SAVING_STAGE, 0.0)
    columns = pool_columns(project.pair, found.candidates)
    progress(SAVING_STAGE, 0.5)
    with project.writing(Permission.IMPORT_TEXT) as database:
        if sources.basis(database, project.pair, kind) != made_from:
            raise ProjectError("The project's files changed meanwhile. Please import again.")
        numbers = found.stored.tolist()
        for reading, file in zip(new, found.files, strict=True):
            reading = replace(reading, skipped=file.skipped)
            numbers += sources.insert_source(database, project.pair, kind, reading, file.repeated)
        columns["examples"] = found.candidates.renumbered(np.array(numbers)).examples
        made_from = sources.basis(database, project.pair, kind)
        replace_pool(database, project.pair, kind, columns, made_from)
    if found.senses:
        segments = np.array(numbers)[found.senses.segments]
        save_index(project, made_from, replace(found.senses, segments=segments))
    return replace(found, files=[*found.files, *repeats], senses=None)


def import_dictionaries(project: Project, readings: Sequence[Reading]) -> list[Imported]:
    """Add dictionaries, which count from the next time that entries are proposed."""
    new, files = _sort_out(project, readings, SourceKind.DICTIONARY)
    seen = {row[2:] for row in sources.stored_segments(project, SourceKind.DICTIONARY)}
    with project.writing(Permission.CHOOSE_SOURCES) as database:
        for reading in new:
            before, size = len(seen), len(reading.segments)
            seen.update(row[:2] for row in reading.segments)
            repeated = size - (len(seen) - before)
            sources.insert_source(database, project.pair, SourceKind.DICTIONARY, reading, repeated)
            files.append(Imported(reading.name, size, repeated, reading.skipped, reading.unread))
    return files


def _sort_out(
    project: Project, readings: Iterable[Reading], kind: SourceKind
) -> tuple[list[Reading], list[Imported]]:
    """Return the files whose text is new to the project, and a report on the others."""
    digests = {source.digest for source in sources.list_sources(project) if source.kind == kind}
    new, repeats = [], []
    for reading in readings:
        size, digest = len(reading.segments), sources.text_digest(reading)
        if digest in digests:
            repeats.append(Imported(reading.name, size, size, reading.skipped, (), known=True))
        else:
            digests.add(digest)
            new.append(reading)
    return new, repeats
