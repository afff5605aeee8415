"""How the project's text uses the terms of entries, whether or not they are candidates."""

import threading
from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.progress import Progress, silent, tracked
from lexicon.project.adoption.plans import ADOPTED
from lexicon.project.dictionary.concepts import concepts, is_forbidden
from lexicon.project.dictionary.inflected import AnalysedSegments, Hits, all_analysed, hits_of
from lexicon.project.dictionary.wordlist import Wordlist
from lexicon.project.review.cards import PRINTED_MARGIN, Citation, quote
from lexicon.project.review.pools import load_pool
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind, list_sources, passages
from lexicon.recent import Recent
from lexicon.text.masking.segments import has_markup
from lexicon.text.term_search import words_of_each
from lexicon.text.words import Word

SEARCHING_STAGE = "Looking for the terms in the text"
TRIED = 40  # segments, among which an example is picked
HANDY = 110  # characters: an example of this length is a sentence, and is still quickly read
RENDERINGS = 4
LIKELY = 0.1  # the least score of a candidate that is shown as a rendering

Segments = NDArray[np.int64]


class TermFinder:
    """Finds terms in one state of a project's text, in any case and inflection."""

    def __init__(self, project: Project, progress: Progress) -> None:
        self.project, self._texts = project, all_analysed(project, progress)
        self._hits: dict[tuple[int, str], Hits] = {}

    def look_for(self, side: int, terms: Iterable[str]) -> None:
        """Search ahead for many terms, which is quicker than one by one."""
        if new := sorted({term for term in terms if (side, term) not in self._hits}):
            texts = [pair[side] for pair in self._texts]
            analysed = words_of_each(new, self.project.pair[1:][side])
            for term, words in zip(new, analysed, strict=True):
                self._hits[side, term] = _search(term, words, texts)

    def hits(self, side: int, term: str) -> Hits:
        if (side, term) not in self._hits:
            self.look_for(side, [term])
        return self._hits[side, term]

    def beside(self, term: str, others: Sequence[str], segments: Segments) -> Segments:
        """Return the segments whose translation has a term, and not only within one of others."""

        def stands_alone(segment: int) -> bool:
            spans = [span for one in others for span in self.hits(1, one).within(segment)]
            own = self.hits(1, term).within(segment)
            return not all(any(a <= start and end <= b for a, b in spans) for start, end in own)

        holding = np.intersect1d(segments, self.segments(1, [term]), True)
        return holding[[stands_alone(segment) for segment in holding.tolist()]]

    def segments(self, side: int, terms: Iterable[str]) -> Segments:
        found = (self.hits(side, term).segments for term in terms)
        return np.unique(np.concatenate([np.zeros(0, np.int64), *found]))

    def attested(
        self, pairs: Sequence[tuple[str, str]], most: int
    ) -> Iterator[tuple[int, list[Citation]]]:
        """Yield for each pair in how many segments it stands, and examples of it."""
        self.look_for(0, (source for source, _ in pairs))
        self.look_for(1, (b for a, b in pairs if len(self.hits(0, a).segments)))
        for source, target in pairs:
            own = self.hits(0, source).segments
            both = np.intersect1d(own, self.hits(1, target).segments) if len(own) else own
            is_cited = most and len(both)
            yield len(both), self.citations(source, target, both, most) if is_cited else []

    def deviations(self, usage: "TermUsage", most: int) -> list[Citation]:
        """Quote a segment for each other rendering of a headword, or else any that deviates."""
        found = []
        for other in usage.renderings[:most]:
            segments = np.intersect1d(usage.deviating, self.segments(1, [other.text]), True)
            found += self.citations(usage.headword, other.text, segments, 1)
        return found or self.citations(usage.headword, "", usage.deviating, most)

    def citations(self, source: str, target: str, segments: Segments, most: int) -> list[Citation]:
        """Quote the handiest of these segments, with whichever of the two terms they have."""
        tried = passages(self.project, segments[:: len(segments) // TRIED + 1].tolist())
        clean = {n: one for n, one in tried.items() if not any(map(has_markup, one[:2]))}
        found = []
        for number in sorted(clean, key=lambda n: abs(len(clean[n].source) - HANDY))[:most]:
            passage, quotes = clean[number], []
            for side, (term, text) in enumerate(zip((source, target), passage[:2], strict=True)):
                places = self.hits(side, term).within(number) if term else []
                is_long = len(text) > PRINTED_MARGIN
                start, end = places[0] if places else (0, 0)
                quotes.append(quote(text, start, end, is_long, PRINTED_MARGIN))
            place = passage.document or f"{passage.file}, line {passage.line:,}"
            found.append(Citation(quotes[0], quotes[1], place))
        return found


def _search(term: str, words: Sequence[Word], texts: list[AnalysedSegments]) -> Hits:
    """A glossary's capitals are not the text's, so a word may be a name in only one of them."""
    if term.isupper() and term.isalpha():
        acronyms = hits_of(term, texts, words, as_acronym=True)
        if len(acronyms.segments):
            return acronyms
    if " " in term:
        return hits_of(term, texts, words)
    cases = dict.fromkeys([term, term.lower(), term.upper()])
    return Hits(*np.unique(np.hstack([np.array(hits_of(c, texts, words)) for c in cases]), axis=1))


_finders = Recent[tuple[Project, tuple[int, ...]], TermFinder](2)
_finding = threading.Lock()


def term_finder(project: Project, progress: Progress = silent) -> TermFinder | None:
    """Return None while the project has no text."""
    files = list_sources(project, (SourceKind.CORPUS, SourceKind.DOCUMENTS))
    if not files:
        return None
    key = project, tuple(file.id for file in files)
    with _finding:
        return _finders.get(key) or _finders.keep(key, TermFinder(project, progress))


class Use(StrEnum):
    """What the text does with a headword."""

    FORBIDDEN = "Forbidden term used"
    OTHERWISE = "Translated otherwise"
    PARTLY = "Partly otherwise"
    AGREED = "As you have it"
    NEVER = "Never occurs"


class Rendering(NamedTuple):
    text: str
    segments: int
    is_forbidden: bool = False


class TermUsage(NamedTuple):
    headword: str
    translations: list[str]  # the good ones, of all its concepts
    occurrences: int  # segments
    agreeing: int  # those that have one of the translations
    renderings: list[Rendering]  # what the others have, as far as that is known
    deviating: Segments

    @property
    def use(self) -> Use:
        if any(one.is_forbidden for one in self.renderings):
            return Use.FORBIDDEN
        if not self.occurrences:
            return Use.NEVER
        if 2 * self.agreeing < self.occurrences:
            return Use.OTHERWISE
        return Use.PARTLY if self.renderings else Use.AGREED


def term_usages(
    words: Wordlist, finder: TermFinder, adopted_only: bool, progress: Progress = silent
) -> list[TermUsage]:
    """Return the use of each headword, those with the most deviations first."""
    key = f"usage {id(finder)} {adopted_only}"
    if key not in words.memo:
        rows = [row for row in words.rows if row.method == ADOPTED or not adopted_only]
        headwords = list(dict.fromkeys(row.source.text for row in rows))
        finder.look_for(0, headwords)
        occurring = {one for one in headwords if len(finder.hits(0, one).segments)}
        finder.look_for(1, (row.target.text for row in rows if row.source.text in occurring))
        proposed = _proposed(words.project, sorted(occurring))
        found = [
            _usage(words, finder, headword, proposed.get(headword, ()))
            for headword in tracked(headwords, len(headwords), SEARCHING_STAGE, progress)
        ]
        words.memo[key] = finder, sorted(found, key=lambda one: -len(one.deviating))
    return words.memo[key][1]


def _usage(
    words: Wordlist, finder: TermFinder, headword: str, proposed: Sequence[str]
) -> TermUsage:
    terms = [
        (text, is_forbidden(said))
        for concept in concepts(words).holding(words.under(headword))
        for text, said in concept.terms["target"].items()
    ]
    good = list(dict.fromkeys(text for text, is_banned in terms if not is_banned))
    banned = list(dict.fromkeys(text for text, _ in terms if text not in good))
    own = finder.segments(0, [headword])
    if not len(own):
        return TermUsage(headword, good, 0, 0, [], own)
    deviating = left = np.setdiff1d(own, finder.segments(1, good), True)
    renderings = []
    for text in banned:
        if len(used := finder.beside(text, good, own)):
            renderings.append(Rendering(text, len(used), True))
            deviating, left = np.union1d(deviating, used), np.setdiff1d(left, used, True)
    for text in proposed:
        is_piece = any(text in one.text for one in renderings)
        if len(left) and len(renderings) < RENDERINGS and not is_piece:
            rest = np.setdiff1d(left, finder.segments(1, [text]), True)
            renderings += [Rendering(text, len(left) - len(rest))] * (len(rest) < len(left))
            left = rest
    renderings.sort(key=lambda one: (not one.is_forbidden, -one.segments))
    return TermUsage(headword, good, len(own), len(own) - len(deviating), renderings, deviating)


def _proposed(project: Project, headwords: Sequence[str]) -> dict[str, list[str]]:
    """Return the translations that the alignment gives each headword, the likeliest first."""
    scores: dict[str, dict[str, float]] = {headword: {} for headword in headwords}
    for kind in (SourceKind.CORPUS, SourceKind.DOCUMENTS):
        if pool := load_pool(project, kind):
            for headword, rows in pool.under_any_form(headwords).items():
                for row in rows:
                    if (score := float(pool.candidates.scores[row])) >= LIKELY:
                        scores[headword].setdefault(pool.candidates.targets[row], score)
    return {one: sorted(own, key=own.__getitem__, reverse=True) for one, own in scores.items()}
