"""Find the headwords of the target lexicon that may translate a source term."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lexicon.arrays import (
    Ints,
    best_of,
    lookup,
    spread,
)
from lexicon.pivot.indexing import IndexedLexicon, spellings_of
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.ranking import COGNATE, EXACT, SIMILAR, PivotPaths, describe, row_dots
from lexicon.pivot.results import (
    Provenance,
    TranslationTable,
)
from lexicon.pivot.smt.weights import FEATURES

SIMILAR_GLOSSES = 8  # that are followed from one gloss
COMMONEST_STEM = 400  # a gloss whose rarest word stands in more rows than this resembles too many


@dataclass(frozen=True, eq=False)
class SourceTerms:
    """Source terms with their headwords in the left lexicon; -1 for one that is not there."""

    texts: Sequence[str]
    headwords: Ints

    def __len__(self) -> int:
        return len(self.texts)

    @cached_property
    def spellings(self) -> list[str]:
        return spellings_of(self.texts)

    def rows_in(self, left: IndexedLexicon) -> tuple[Ints, Ints]:
        """Return every pair of a term and one of its rows in the left lexicon."""
        return lookup(left.headword, self.headwords)

    def take(self, numbers: Ints) -> "SourceTerms":
        return SourceTerms([self.texts[n] for n in numbers.tolist()], self.headwords[numbers])


def exact_matches(bridge: Bridge, terms: SourceTerms) -> TranslationTable:
    """Return the headwords that share a pivot term with each term."""
    return _ranked(bridge, terms, [_exact])


def unique_matches(bridge: Bridge, terms: SourceTerms) -> TranslationTable:
    """Return the exact matches whose three terms each stand once in their lexicon."""
    rows = exact_matches(bridge, terms)
    return rows.take(rows.method == Provenance.UNIQUE)


def all_matches(bridge: Bridge, terms: SourceTerms) -> TranslationTable:
    """Return the exact matches, the headwords that are spelt alike and those of similar glosses."""
    return _ranked(bridge, terms, [_exact, _cognates, _similar])


def _ranked(
    bridge: Bridge,
    terms: SourceTerms,
    searches: Sequence[Callable[[Bridge, SourceTerms], PivotPaths]],
) -> TranslationTable:
    found = [search(bridge, terms) for search in searches]
    paths = PivotPaths(*map(np.concatenate, zip(*found, strict=True)))
    if not len(paths.term):
        return TranslationTable.joined([])
    left, right = bridge.left, bridge.right
    strength = left.weight[paths.left] * right.weight[paths.right]
    order = np.lexsort((-strength, paths.method, right.headword[paths.right], paths.term))
    paths = PivotPaths(*(column[order] for column in paths))
    gloss_vectors = bridge.gloss_vectors(left, *terms.rows_in(left), len(terms))
    matches = describe(bridge, paths, gloss_vectors, terms.spellings)
    # A shared spelling with nothing in common in the glosses is a false friend as often as not.
    attested = matches.features[:, FEATURES.index("pivot words in common")] > 0
    return matches.take(attested | (matches.method != Provenance.COGNATE))


def _exact(bridge: Bridge, terms: SourceTerms) -> PivotPaths:
    owner, rows = terms.rows_in(bridge.left)
    place, there = bridge.paths(rows)
    return PivotPaths(owner[place], rows[place], there, np.full(len(there), EXACT))


def _cognates(bridge: Bridge, terms: SourceTerms) -> PivotPaths:
    owner, rows = terms.rows_in(bridge.left)
    term, headword = bridge.right.spellings.find(terms.spellings)
    known = np.isin(term, owner) & np.isin(headword, bridge.right.headword)
    term, there = term[known], np.searchsorted(bridge.right.headword, headword[known])
    return PivotPaths(term, rows[np.searchsorted(owner, term)], there, np.full(len(term), COGNATE))


def _similar(bridge: Bridge, terms: SourceTerms) -> PivotPaths:
    """Follow each gloss to the right rows whose gloss holds all of its words."""
    left, right, index = bridge.left, bridge.right, bridge.by_stem
    owner, rows = terms.rows_in(left)
    stems = left.glosses.term_stems[left.rows["target"][rows]]
    gloss = spread(stems.indptr[:-1], stems.indptr[1:])[0]
    rarest = best_of(gloss, bridge.idf[stems.indices], 1)
    starts, ends = index.indptr[stems.indices[rarest]], index.indptr[stems.indices[rarest] + 1]
    holder, place = spread(starts, np.where(ends - starts > COMMONEST_STEM, starts, ends))
    gloss, there = gloss[rarest][holder], index.indices[place]
    theirs = right.glosses.stems[right.rows["target"][there]]
    whole = row_dots(stems[gloss], theirs) == np.diff(stems.indptr)[gloss]
    preference = right.rows["frequency"][there] + right.weight[there] - np.diff(theirs.indptr)
    kept = np.flatnonzero(whole & (right.key[there] != bridge.right_key[rows[gloss]]))
    kept = kept[best_of(gloss[kept], preference[kept], SIMILAR_GLOSSES)]
    return PivotPaths(
        owner[gloss[kept]], rows[gloss[kept]], there[kept], np.full(len(kept), SIMILAR)
    )
