"""Where a project's segments hold a term in any inflection, by their analysed text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.progress import Progress, silent
from lexicon.project.imports.gathering import Gathering
from lexicon.project.senses.cache import load_index
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, basis, each_segment, list_sources
from lexicon.recent import Recent
from lexicon.text.analysis import analyse
from lexicon.text.sentences import sentence_spans
from lexicon.text.term_search import SearchableText
from lexicon.text.words import Word


class Hits(NamedTuple):
    """A row for each occurrence, in order: its segment, and its characters there."""

    segments: NDArray[np.int64]
    starts: NDArray[np.int64]
    ends: NDArray[np.int64]

    def within(self, segment: int) -> list[tuple[int, int]]:
        rows = slice(*self.segments.searchsorted([segment, segment + 1]))
        return list(zip(self.starts[rows].tolist(), self.ends[rows].tolist(), strict=True))


@dataclass(frozen=True, eq=False)
class AnalysedSegments:
    """One language of some segments."""

    sentences: SearchableText
    segments: NDArray[np.int64]  # that each sentence stands in
    offsets: NDArray[np.int64]  # at which it begins there

    def find(
        self, term: str, words: Sequence[Word] = (), as_acronym: bool = False
    ) -> NDArray[np.int64]:
        """Return the columns of `Hits`. An acronym stands only in capitals: WHO is not who."""
        (starts, length), text = self.sentences.find(term, words), self.sentences.text
        if as_acronym:
            starts = starts[[text.words[n].form[:2].isupper() for n in text.ids[starts].tolist()]]
        rows = self.sentences.sentences_of(starts)
        ends = text.starts[starts], text.ends[starts + length - 1]
        return np.array([self.segments[rows], *(self.offsets[rows] + end for end in ends)])


AnalysedPair = tuple[AnalysedSegments, AnalysedSegments]  # the source side and the target side

_documents = Recent[tuple[Project, str], AnalysedPair](1)


def hits_of(
    term: str, texts: list[AnalysedSegments], words: Sequence[Word] = (), as_acronym: bool = False
) -> Hits:
    parts = (text.find(term, words, as_acronym) for text in texts)
    found = np.hstack([np.zeros((3, 0), np.int64), *parts])
    return Hits(*found[:, np.argsort(found[0], kind="stable")])


def analysed_text(project: Project, progress: Progress = silent) -> list[AnalysedPair]:
    """Return all of the project's text whose inflections can be searched."""
    corpus = analysed_corpus(project)
    documents = (
        [analysed_documents(project, progress)] if _has(project, SourceKind.DOCUMENTS) else []
    )
    return [corpus, *documents] if corpus else documents


def all_analysed(project: Project, progress: Progress = silent) -> list[AnalysedPair]:
    """Like `analysed_text`, but analyse sentence pairs anew where their index has gone."""
    rest = (
        [analysed_documents(project, progress, SourceKind.CORPUS)] if lacks_index(project) else []
    )
    return [*rest, *analysed_text(project, progress)]


def lacks_index(project: Project) -> bool:
    return _has(project, SourceKind.CORPUS) and load_index(project) is None


def _has(project: Project, kind: SourceKind) -> bool:
    return any(source.kind == kind for source in list_sources(project))


def analysed_corpus(project: Project) -> AnalysedPair | None:
    """Return the sentence pairs, if the index that an import makes of them is there."""
    stored = load_index(project)
    if stored is None:
        return None
    index, rows = stored.index, (stored.segments, np.broadcast_to(0, len(stored.segments)))
    return AnalysedSegments(index.source, *rows), AnalysedSegments(index.target, *rows)


def analysed_documents(
    project: Project, progress: Progress = silent, kind: SourceKind = SourceKind.DOCUMENTS
) -> AnalysedPair:
    """Return the translated documents. Importing them has left their analysis in the cache."""
    with project.reading() as database:
        key = project, basis(database, project.pair, kind)
    if found := _documents.get(key):
        return found
    gathering = Gathering(each_segment(project, kind))
    sides, gathered = gathering.sides(), gathering.gathered

    def analysed(documents: list[str], language: str) -> AnalysedSegments:
        places = [(n, *span) for n, text in enumerate(documents) for span in sentence_spans(text)]
        sentences = [documents[n][start:end] for n, start, end in places]
        text = SearchableText(language, analyse(sentences, language, project.cache, progress))
        rows, offsets, _ = np.array(places, np.int64).reshape(-1, 3).T
        return AnalysedSegments(text, gathered.stored[gathered.used[rows]], offsets)

    source, target = map(analysed, sides, project.pair[1:])
    return _documents.keep(key, (source, target))
