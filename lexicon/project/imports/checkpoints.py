"""What proposing has worked out, kept in a project's cache so that further text can build on it.

The tokens and words are those of the sense index, and the candidates are those of the pool. The
rest is here: a file for each shard, and one for the tables. If any part is missing, damaged, or not
of the same run, the entries are proposed afresh.
"""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

import numpy as np
from numpy.typing import NDArray

from lexicon.align.batches import Links
from lexicon.align.corpus import AlignedCorpus
from lexicon.align.training import FAINTEST_PAIR
from lexicon.cache import Arrays, code_version, digest, load, store_each
from lexicon.pairs.extraction.passes import ShardUnits
from lexicon.pairs.proposals import CorpusProposals, Learnt
from lexicon.parallel import in_threads
from lexicon.project.imports.gathering import Gathered
from lexicon.project.review.pools import load_pool
from lexicon.project.senses.cache import index_draft, index_path, save_index
from lexicon.project.senses.index_columns import SIDES, index_columns, shard_of
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.sharding.records import flattened, restored
from lexicon.sharding.shards import fetch, sharded
from lexicon.text.analysis import analysis_version
from lexicon.text.corpus.revision import Observations
from lexicon.text.corpus.shards import TokenPairs, Vocabularies
from lexicon.text.corpus.statistics import WordStatistics
from lexicon.text.corpus.vocabulary import KnownAnalyses, Vocabulary
from lexicon.text.words import WordList

LEAST_PAIRS = 20_000  # fewer are proposed afresh in a few seconds
# What is not worked out again slowly goes stale, so after this much all is proposed afresh.
MOST_GROWTH = 0.2
MOST_ADDITIONS = 30

log = logging.getLogger("lexicon")


class _Side(NamedTuple):
    statistics: WordStatistics
    analyses: KnownAnalyses
    observations: Observations | None

    @classmethod
    def of(cls, vocabulary: Vocabulary) -> "_Side":
        return cls(vocabulary.statistics, vocabulary.analyses, vocabulary.observations)


class _Tables(NamedTuple):
    run: str  # marks the sense index that goes with these
    files: NDArray[np.str_]  # by shard
    bounds: NDArray[np.int64]  # the first sentence pair of each shard, and then their number
    afresh: int  # sentence pairs, when all was last proposed afresh
    additions: int  # since then
    gathered: Gathered
    source: _Side
    target: _Side
    learnt: Learnt


class _Shard(NamedTuple):
    links: Links
    units: ShardUnits


@dataclass(frozen=True, eq=False)
class Checkpoint:
    proposals: CorpusProposals
    index: Arrays
    tables: _Tables

    @property
    def gathered(self) -> Gathered:
        return self.tables.gathered


@contextmanager
def checkpointing(
    project: Project, proposals: CorpusProposals | None, earlier: Checkpoint | None
) -> Iterator[Callable[[str, int, Gathered], None]]:
    """Write the sense index and the checkpoint in the background, while the project is changed.

    They count once the function that is yielded has been given the project's new basis, the pool
    and the stored text. A small corpus needs no checkpoint, and documents have neither.
    """
    if proposals is None:
        yield lambda *_: None
        return
    run, vocabularies = uuid4().hex, proposals.corpus.vocabularies
    with index_draft(project) as draft, ThreadPoolExecutor(1) as background:
        writing = background.submit(_write_shards, project, run, draft, proposals, earlier)

        def complete(made_from: str, pool: int, gathered: Gathered) -> None:
            if error := writing.exception():  # such as a lost cluster. The import itself is done.
                log.warning("The cache could not be filled, and will be made again: %r", error)
                return
            files = writing.result()
            save_index(project, made_from, draft, gathered.stored[gathered.used], run)
            for path in _folder(project).glob("*.npz"):
                if path.name not in files:
                    with suppress(OSError):
                        path.unlink()
            tables = _Tables(
                run,
                np.array(list(files)),
                np.array([*files.values(), vocabularies.sentences]),
                earlier.tables.afresh if earlier else vocabularies.sentences,
                earlier.tables.additions + 1 if earlier else 0,
                gathered,
                _Side.of(vocabularies.source),
                _Side.of(vocabularies.target),
                proposals.learnt,
            )
            if files:
                store_each(_tables_path(project, made_from, pool), flattened(tables))

        yield complete


def _write_shards(
    project: Project, run: str, index: Path, proposals: CorpusProposals, earlier: Checkpoint | None
) -> dict[str, int]:
    """Return the name of each shard's file, with the number of its first sentence pair."""
    corpus, files = proposals.corpus, {}
    if earlier:
        files = dict(
            zip(earlier.tables.files.tolist(), earlier.tables.bounds.tolist(), strict=False)
        )
    store_each(index, index_columns(corpus, earlier.index if earlier else None, len(files)))
    if corpus.vocabularies.sentences >= LEAST_PAIRS:
        shards = (each.since(len(files)) for each in (corpus.tokens, corpus.links, proposals.units))
        for first, shard in fetch(_shard, *shards):
            store_each(_folder(project) / (name := f"{run}-{len(files)}.npz"), flattened(shard))
            files[name] = first
    return files


def load_checkpoint(project: Project, made_from: str, more: int) -> Checkpoint | None:
    """Return what the project's present text has led to, if `more` pairs may build on that."""
    if not _folder(project).is_dir() or not (pool := load_pool(project, SourceKind.CORPUS)):
        return None
    if not (arrays := load(_tables_path(project, made_from, pool.id))):
        return None
    tables = restored(_Tables, arrays)
    if (
        tables.additions >= MOST_ADDITIONS
        or tables.bounds[-1] + more > (1 + MOST_GROWTH) * tables.afresh
    ):
        return None
    paths = [_folder(project) / Path(name).name for name in tables.files.tolist()]
    files = in_threads(load, [index_path(project, made_from), *paths])
    index = next(files)
    if not index or index.get("run") != tables.run:
        return None
    links, units = sharded(list[Links]()), sharded(list[ShardUnits]())
    for file in files:
        if not file:
            return None
        shard = restored(_Shard, file)
        links, units = links + sharded([shard.links]), units + sharded([shard.units])
    vocabularies = Vocabularies(
        *(
            Vocabulary(language, WordList.unpacked(index[f"{side} words"]), *own)
            for language, side, own in zip(
                project.pair[1:], SIDES, (tables.source, tables.target), strict=True
            )
        )
    )
    tokens = sharded(shard_of(index, *shard) for shard in pairwise(tables.bounds.tolist()))
    counts = tables.learnt.link_counts.matrix(FAINTEST_PAIR)
    corpus = AlignedCorpus(vocabularies, tokens, links, counts)
    segments = tables.gathered.stored[tables.gathered.used]
    rows = np.zeros(segments.max() + 1, np.int32)
    rows[segments] = np.arange(len(segments))
    return Checkpoint(
        CorpusProposals(pool.candidates.renumbered(rows), corpus, units, tables.learnt),
        index,
        tables,
    )


def _shard(tokens: TokenPairs, links: Links, units: ShardUnits) -> tuple[int, _Shard]:
    return tokens.first, _Shard(links, units)


def _folder(project: Project) -> Path:
    return project.cache / "proposals" / str(project.pair.id)


def _tables_path(project: Project, made_from: str, pool: int) -> Path:
    versions = code_version(), *map(analysis_version, project.pair[1:])
    return _folder(project) / f"tables-{digest([project.id, made_from, str(pool), *versions])}.npz"
