"""Add files to a project and propose entries from all of its text, in one step or not at all."""

from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace

import numpy as np

from lexicon.align.corpus import unaligned_pairs
from lexicon.errors import InputError, ProjectError
from lexicon.formats import Reading, Skipped
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.induction import Knowledge
from lexicon.pairs.proposals import CorpusProposals, propose_from_shards
from lexicon.pairs.unaligned import propose_from_documents
from lexicon.progress import Progress, silent
from lexicon.project.adoption.candidates import adopted_pairs
from lexicon.project.adoption.forbidden import forbidden
from lexicon.project.imports.checkpoints import checkpointing, load_checkpoint
from lexicon.project.imports.gathering import Gathering
from lexicon.project.log.decisions import RIGHT, Verdict, decided_pairs, judged_by_people
from lexicon.project.review.pools import pool_columns, replace_pool
from lexicon.project.store import sources
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.project.team.permissions import Permission
from lexicon.sharding.shards import here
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
    in_part: bool = False  # only the headwords that the new text bears on were worked out again


def induce_from(
    readings: Sequence[Reading], kind: SourceKind, known: Knowledge, progress: Progress = silent
) -> Induction:
    """Propose entries from files that belong to no project."""
    return _induced(Gathering((), readings), readings, kind, known, progress)[0]


def _induced(
    text: Gathering,
    readings: Sequence[Reading],
    kind: SourceKind,
    known: Knowledge,
    progress: Progress,
    earlier: CorpusProposals | None = None,
) -> tuple[Induction, CorpusProposals | None]:
    proposals, unaligned = None, {}
    if kind == SourceKind.DOCUMENTS:
        candidates = propose_from_documents(*text.sides(), known, progress)
    else:
        proposals = propose_from_shards(text.shards(), known, progress, earlier)
        candidates, first = proposals.candidates, len(earlier.units) if earlier else 0
        unaligned = unaligned_pairs(proposals.corpus.tokens.since(first))
    used, repeated, numbers, _ = text.gathered
    left_out = {int(used[row]): cause for row, cause in unaligned.items()}
    files, start = [], len(numbers)
    for reading in readings:
        rows = slice(start, start := start + len(reading.segments))
        causes = {
            row - rows.start: cause
            for row, cause in left_out.items()
            if rows.start <= row < rows.stop
        }
        files.append(_report(reading, causes, int(repeated[rows].sum())))
    return Induction(candidates.renumbered(used), files, earlier is not None), proposals


def _report(reading: Reading, left_out: dict[int, str], repeated: int) -> Imported:
    unaligned = [Skipped(reading.segments[row].line, cause) for row, cause in left_out.items()]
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
    """Add text, if any is given, and replace the candidates. Decisions are left as they are.

    A little more text for a large corpus builds on the last run. Without any, all is made afresh.
    """
    with project.reading() as database:
        made_from = sources.basis(database, project.pair, kind)
    by_digest, repeats = _sort_out(project, readings, kind)
    new = list(by_digest.values())
    earlier, more = None, sum(len(reading.segments) for reading in new)
    if new and kind == SourceKind.CORPUS:
        with here():  # it would take longer to send the shards away than to go through them
            earlier = load_checkpoint(project, made_from, more)
    stored = () if earlier else sources.each_segment(project, kind)
    text = Gathering(stored, new, earlier.gathered if earlier else None)
    known = knowledge_of(project)
    with here() if earlier else nullcontext():
        found, proposals = _induced(
            text, new, kind, known, progress, earlier.proposals if earlier else None
        )
    progress(SAVING_STAGE, 0.0)
    gathered = text.gathered
    with checkpointing(project, proposals, earlier) as complete:
        columns = pool_columns(project.pair, found.candidates)
        progress(SAVING_STAGE, 0.2)
        with project.writing(Permission.IMPORT_TEXT) as database:
            if sources.basis(database, project.pair, kind) != made_from:
                raise ProjectError("The project's files changed meanwhile. Please import again.")
            numbers = [gathered.stored]
            for (digest, reading), file in zip(by_digest.items(), found.files, strict=True):
                reading = replace(reading, skipped=file.skipped)
                added = sources.insert_source(
                    database, project.pair, kind, reading, file.repeated, digest
                )
                numbers.append(np.arange(added.start, added.stop))
            gathered = gathered._replace(stored=np.concatenate(numbers))
            columns["examples"] = found.candidates.renumbered(gathered.stored).examples
            made_from = sources.basis(database, project.pair, kind)
            replace_pool(database, project.pair, kind, columns, made_from)
            (pool,) = database.execute("SELECT max(id) FROM pool").fetchone()
        complete(made_from, pool, gathered)
    return replace(found, files=[*found.files, *repeats])


def import_dictionaries(project: Project, readings: Sequence[Reading]) -> list[Imported]:
    """Add dictionaries, which count from the next time that entries are proposed."""
    new, files = _sort_out(project, readings, SourceKind.DICTIONARY)
    seen = {row[2:] for row in sources.stored_segments(project, SourceKind.DICTIONARY)}
    with project.writing(Permission.CHOOSE_SOURCES) as database:
        for digest, reading in new.items():
            before, size = len(seen), len(reading.segments)
            seen.update(row[:2] for row in reading.segments)
            repeated = size - (len(seen) - before)
            sources.insert_source(
                database, project.pair, SourceKind.DICTIONARY, reading, repeated, digest
            )
            files.append(Imported(reading.name, size, repeated, reading.skipped, reading.unread))
    return files


def _sort_out(
    project: Project, readings: Iterable[Reading], kind: SourceKind
) -> tuple[dict[str, Reading], list[Imported]]:
    """Return the files whose text is new to the project, by digest, and a report on the rest."""
    digests = {source.digest for source in sources.list_sources(project) if source.kind == kind}
    new, repeats = {}, []
    for reading in readings:
        size, digest = len(reading.segments), sources.text_digest(reading)
        if digest in digests:
            repeats.append(Imported(reading.name, size, size, reading.skipped, (), known=True))
        else:
            digests.add(digest)
            new[digest] = reading
    return new, repeats
