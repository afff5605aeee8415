"""Find and rank the headwords of the target lexicon that may translate a source term."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit

from lexicon.arrays import (
    Flags,
    Ints,
    Reals,
    best_of,
    log_shares,
    lookup,
    run_numbers,
    run_starts,
    spread,
)
from lexicon.formats.dictionaries.lexicons import PARTS_OF_SPEECH
from lexicon.pivot.indexing import IndexedLexicon, spellings_of
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.similarity import character_similarity, shared_characters
from lexicon.pivot.results import (
    BETWEEN_PARTS,
    Provenance,
    TranslationTable,
    feature_table,
    objects,
)
from lexicon.pivot.smt.weights import FEATURES, MATCH_CALIBRATION, MATCH_WEIGHTS, vector
from lexicon.text.romanise import romanise

SIMILAR_GLOSSES = 8  # that are followed from one gloss
COMMONEST_STEM = 400  # a gloss whose rarest word stands in more rows than this resembles too many

_VERB = PARTS_OF_SPEECH.index("verb")
_CONSONANTS = str.maketrans("cqvz", "kkbs", "aeiouyhw")


class PivotPaths(NamedTuple):
    """Ways from a source term over a left row and a right row to a target headword."""

    term: Ints
    left: Ints
    right: Ints
    method: Ints  # into `_PROVENANCES`


_PROVENANCES = Provenance.EXACT, Provenance.COGNATE, Provenance.SIMILAR, Provenance.UNIQUE
_EXACT, _COGNATE, _SIMILAR, _UNIQUE = range(len(_PROVENANCES))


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
    matches = _describe(bridge, paths, gloss_vectors, terms.spellings)
    # A shared spelling with nothing in common in the glosses is a false friend as often as not.
    attested = matches.features[:, FEATURES.index("pivot words in common")] > 0
    return matches.take(attested | (matches.method != Provenance.COGNATE))


def match_confidence_features(term: Ints, features: Reals) -> Reals:
    """Return what tells how likely a match is right: its score, its posterior and its kind."""
    score = features @ vector(MATCH_WEIGHTS)
    kinds = (features[:, FEATURES.index(name)] for name in ("pivot exact", "pivot unique"))
    return np.stack([np.ones(len(score)), score, log_shares(term, score), *kinds], 1)


def _exact(bridge: Bridge, terms: SourceTerms) -> PivotPaths:
    owner, rows = terms.rows_in(bridge.left)
    place, there = bridge.paths(rows)
    return PivotPaths(owner[place], rows[place], there, np.full(len(there), _EXACT))


def _cognates(bridge: Bridge, terms: SourceTerms) -> PivotPaths:
    owner, rows = terms.rows_in(bridge.left)
    term, headword = bridge.right.spellings.find(terms.spellings)
    known = np.isin(term, owner) & np.isin(headword, bridge.right.headword)
    term, there = term[known], np.searchsorted(bridge.right.headword, headword[known])
    return PivotPaths(term, rows[np.searchsorted(owner, term)], there, np.full(len(term), _COGNATE))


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
    whole = _dots(stems[gloss], theirs) == np.diff(stems.indptr)[gloss]
    preference = right.rows["frequency"][there] + right.weight[there] - np.diff(theirs.indptr)
    kept = np.flatnonzero(whole & (right.key[there] != bridge.right_key[rows[gloss]]))
    kept = kept[best_of(gloss[kept], preference[kept], SIMILAR_GLOSSES)]
    return PivotPaths(
        owner[gloss[kept]], rows[gloss[kept]], there[kept], np.full(len(kept), _SIMILAR)
    )


def _dots(these: csr_array, those: csr_array) -> Reals:
    return these.multiply(those).sum(axis=1)


def _describe(
    bridge: Bridge, paths: PivotPaths, gloss_vectors: csr_array, spellings: list[str]
) -> TranslationTable:
    """Make one row of all paths between a term and a target. The strongest stands first."""
    left, right = bridge.left, bridge.right
    pair = run_numbers(paths.term, right.headword[paths.right])
    first = PivotPaths(*(column[run_starts(pair)] for column in paths))
    target, exact = right.headword[first.right], first.method == _EXACT
    shared = _shared_terms(bridge, paths, pair)
    counts = np.array(list(map(len, shared)))
    pivots = [left.term(row) for row in first.left.tolist()]
    targets = [right.headwords[n] for n in target.tolist()]
    ours = [spellings[n] for n in first.term.tolist()]
    theirs = spellings_of(targets)
    similarity = character_similarity(ours, theirs)
    unique = exact & bridge.is_unique(first.left, first.right)
    senses = bridge.sense_vectors[right.rows["sense"][paths.right]]
    sense_cosines = _dots(gloss_vectors[paths.term], senses)
    glosses = left.gloss_counts[left.headword[first.left]], right.gloss_counts[target]
    compounds = {text: right.spellings.compounds(text) for text in set(targets)}
    columns = _path_features(bridge, paths, pair) | _entry_features(bridge, first)
    columns |= {
        "pivot exact": exact,
        "pivot unique": unique,
        "pivot terms in common": np.log1p(counts),
        "pivot inverse consultation": inverse_consultation(counts, *glosses),
        "pivot words in common": _dots(gloss_vectors[first.term], bridge.target_vectors[target]),
        "pivot words of the sense": np.maximum.reduceat(sense_cosines, run_starts(pair)),
        "target glosses": np.log(glosses[1]),
        "target compounds": np.log1p([compounds[text] for text in targets]),
        "target one character": np.array([len(text) == 1 for text in targets]),
        "target length": np.log([len(text) for text in targets]),
        "spelling likeness": similarity,
        "spelling same": similarity == 1,
        "spelling kept": shared_characters(ours, theirs),
        "spelling explained": shared_characters(theirs, ours),
        "spelling of the pivot": character_similarity(
            _consonant_skeletons(pivots), _consonant_skeletons(targets)
        ),
    }
    features = feature_table(columns, len(target))
    rivals = np.append(right.headword_counts, 0)[right.key[first.right]] > 1
    via = (BETWEEN_PARTS.join(words) or own for words, own in zip(shared, pivots, strict=True))
    return TranslationTable(
        term=first.term,
        target=objects(targets),
        score=expit(match_confidence_features(first.term, features) @ MATCH_CALIBRATION),
        method=objects(_PROVENANCES)[np.where(unique, _UNIQUE, first.method)],
        via=objects(list(via)),
        ambiguous=exact & rivals & (counts == 1) & (similarity < 1),
        derivation=objects([""] * len(target)),
        part_of_speech=objects(PARTS_OF_SPEECH)[_part_of_speech(bridge, first)],
        features=features,
    )


def inverse_consultation(shared: Ints, source_glosses: Ints, target_glosses: Ints) -> Reals:
    """Return how far the target's glosses lead back to the source's (after Tanaka and Umemura)."""
    return 2 * shared / (source_glosses + target_glosses)


def _shared_terms(bridge: Bridge, paths: PivotPaths, pair: Ints) -> list[list[str]]:
    shared: list[dict[int, str]] = [{} for _ in range(pair[-1] + 1)]
    rows = paths.left[paths.method == _EXACT]
    keys, glosses = bridge.left.key[rows].tolist(), bridge.left.rows["target"][rows].tolist()
    for n, key, gloss in zip(pair[paths.method == _EXACT].tolist(), keys, glosses, strict=True):
        shared[n].setdefault(key, bridge.left.glosses.terms[gloss])
    return [list(terms.values()) for terms in shared]


def _path_features(
    bridge: Bridge, paths: PivotPaths, pair: Ints
) -> dict[str, Reals | Ints | Flags]:
    """Sum over the exact paths of each pair."""
    exact = paths.method == _EXACT
    ours, theirs = bridge.left.weight[paths.left], bridge.right.weight[paths.right]
    rivals = np.append(bridge.right.headword_counts, 1)[bridge.right.key[paths.right]].clip(1)
    return {
        "pivot share of the source": np.sqrt(np.bincount(pair, exact * ours).clip(max=1)),
        "pivot share of the target": np.sqrt(np.bincount(pair, exact * theirs).clip(max=1)),
        "pivot probability": np.log1p(1000 * np.bincount(pair, exact * ours / rivals)),
    }


def _entry_features(bridge: Bridge, first: PivotPaths) -> dict[str, Reals | Ints | Flags]:
    """Describe the two senses that the strongest path of each pair joins."""
    ours, theirs = bridge.left.rows[first.left], bridge.right.rows[first.right]
    our_part, their_part = ours["part_of_speech"], theirs["part_of_speech"]
    verbal = (
        bridge.left.glosses.verbal[ours["target"]],
        bridge.right.glosses.verbal[theirs["target"]],
    )
    known = (our_part > 0) & (their_part > 0)
    return {
        "sense of the source": np.log1p(ours["sense_number"]),
        "sense of the target": np.log1p(theirs["sense_number"]),
        "sense gloss of the source": np.log1p(ours["gloss_number"]),
        "sense gloss of the target": np.log1p(theirs["gloss_number"]),
        "sense marked": theirs["marked"],
        "sense narrowed": bridge.right.glosses.narrowed[theirs["target"]],
        "grammar differs": known & (our_part != their_part),
        "grammar verb for another word": verbal[1] & ~verbal[0],
        "grammar another word for a verb": verbal[0] & ~verbal[1],
        "grammar minor class": (their_part > _VERB) & (our_part != their_part),
        "target common": theirs["frequency"] > 0,
        "target frequency": theirs["frequency"],
        "target variant spelling": theirs["form_number"] > 0,
    }


def _part_of_speech(bridge: Bridge, first: PivotPaths) -> Ints:
    ours = bridge.left.rows["part_of_speech"][first.left]
    return np.where(ours > 0, ours, bridge.right.rows["part_of_speech"][first.right])


def _consonant_skeletons(terms: list[str]) -> list[str]:
    """Return the consonants of terms, which are what a loanword keeps."""
    sounds = zip(romanise(terms), terms, strict=True)
    return [sound.translate(_CONSONANTS) or term for sound, term in sounds]
