"""Find and rank the headwords of the target lexicon that may translate a source term."""

from collections.abc import Sequence
from dataclasses import dataclass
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
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.similarity import character_likeness, shared_characters
from lexicon.pivot.results import BETWEEN_PARTS, Method, Rows, feature_table, objects
from lexicon.pivot.sides import spellings_of
from lexicon.pivot.smt.weights import FEATURES, MATCH_CHANCE, MATCH_WEIGHTS, vector
from lexicon.text.romanise import romanise

SIMILAR_GLOSSES = 8  # that are followed from one gloss
COMMONEST_STEM = 400  # a gloss whose rarest word stands in more rows than this resembles too many

_VERB = PARTS_OF_SPEECH.index("verb")
_CONSONANTS = str.maketrans("cqvz", "kkbs", "aeiouyhw")


class Paths(NamedTuple):
    """Ways from a source term over a left row and a right row to a target headword."""

    term: Ints
    left: Ints
    right: Ints
    method: Ints  # into `_METHODS`


_METHODS = Method.EXACT, Method.COGNATE, Method.SIMILAR, Method.UNIQUE
_EXACT, _COGNATE, _SIMILAR, _UNIQUE = range(len(_METHODS))


@dataclass(frozen=True, eq=False)
class Terms:
    """Source terms with their headwords in the left lexicon; -1 for one that is not there."""

    texts: Sequence[str]
    headwords: Ints

    def __len__(self) -> int:
        return len(self.texts)

    def take(self, numbers: Ints) -> "Terms":
        return Terms([self.texts[n] for n in numbers.tolist()], self.headwords[numbers])


def match(bridge: Bridge, terms: Terms, near: bool) -> Rows:
    """Return the exact matches of the terms, and with `near` the cognates and similar glosses."""
    owner, rows = lookup(bridge.left.headword, terms.headwords)
    place, there = bridge.paths(rows)
    found = [Paths(owner[place], rows[place], there, np.full(len(there), _EXACT))]
    spellings = spellings_of(terms.texts)
    if near:
        found += _cognates(bridge, spellings, owner, rows), _similar(bridge, owner, rows)
    paths = Paths(*map(np.concatenate, zip(*found, strict=True)))
    if not len(paths.term):
        return Rows.joined([])
    left, right = bridge.left, bridge.right
    strength = left.weight[paths.left] * right.weight[paths.right]
    order = np.lexsort((-strength, paths.method, right.headword[paths.right], paths.term))
    paths = Paths(*(column[order] for column in paths))
    profiles = bridge.profiles(left, owner, rows, len(terms))
    matches = _describe(bridge, paths, profiles, spellings)
    # A shared spelling with nothing in common in the glosses is a false friend as often as not.
    attested = matches.features[:, FEATURES.index("pivot words in common")] > 0
    return matches.take(attested | (matches.method != Method.COGNATE))


def match_evidence(term: Ints, features: Reals) -> Reals:
    """Return what tells how likely a match is right: its merit, its share, and its kind."""
    merit = features @ vector(MATCH_WEIGHTS)
    kinds = (features[:, FEATURES.index(name)] for name in ("pivot exact", "pivot unique"))
    return np.stack([np.ones(len(merit)), merit, log_shares(term, merit), *kinds], 1)


def _cognates(bridge: Bridge, spellings: list[str], owner: Ints, rows: Ints) -> Paths:
    term, headword = bridge.right.spellings.find(spellings)
    known = np.isin(term, owner) & np.isin(headword, bridge.right.headword)
    term, there = term[known], np.searchsorted(bridge.right.headword, headword[known])
    return Paths(term, rows[np.searchsorted(owner, term)], there, np.full(len(term), _COGNATE))


def _similar(bridge: Bridge, owner: Ints, rows: Ints) -> Paths:
    """Follow each gloss to the right rows whose gloss holds all of its words."""
    left, right, index = bridge.left, bridge.right, bridge.by_stem
    stems = left.glosses.term_stems[left.rows["target"][rows]]
    gloss = spread(stems.indptr[:-1], stems.indptr[1:])[0]
    rarest = best_of(gloss, bridge.rarity[stems.indices], 1)
    starts, ends = index.indptr[stems.indices[rarest]], index.indptr[stems.indices[rarest] + 1]
    holder, place = spread(starts, np.where(ends - starts > COMMONEST_STEM, starts, ends))
    gloss, there = gloss[rarest][holder], index.indices[place]
    theirs = right.glosses.stems[right.rows["target"][there]]
    whole = _dots(stems[gloss], theirs) == np.diff(stems.indptr)[gloss]
    closeness = right.rows["frequency"][there] + right.weight[there] - np.diff(theirs.indptr)
    kept = np.flatnonzero(whole & (right.key[there] != bridge.crossing[rows[gloss]]))
    kept = kept[best_of(gloss[kept], closeness[kept], SIMILAR_GLOSSES)]
    return Paths(owner[gloss[kept]], rows[gloss[kept]], there[kept], np.full(len(kept), _SIMILAR))


def _dots(these: csr_array, those: csr_array) -> Reals:
    return these.multiply(those).sum(axis=1)


def _describe(bridge: Bridge, paths: Paths, profiles: csr_array, spellings: list[str]) -> Rows:
    """Make one row of all paths between a term and a target. The strongest stands first."""
    left, right = bridge.left, bridge.right
    pair = run_numbers(paths.term, right.headword[paths.right])
    first = Paths(*(column[run_starts(pair)] for column in paths))
    target, exact = right.headword[first.right], first.method == _EXACT
    shared = _shared_terms(bridge, paths, pair)
    counts = np.array(list(map(len, shared)))
    pivots = [left.term(row) for row in first.left.tolist()]
    targets = [right.headwords[n] for n in target.tolist()]
    ours = [spellings[n] for n in first.term.tolist()]
    theirs = spellings_of(targets)
    likeness = character_likeness(ours, theirs)
    unique = exact & bridge.is_unique(first.left, first.right)
    senses = bridge.sense_profiles[right.rows["sense"][paths.right]]
    sense_cosines = _dots(profiles[paths.term], senses)
    glosses = left.gloss_counts[left.headword[first.left]], right.gloss_counts[target]
    compounds = {text: right.spellings.compounds(text) for text in set(targets)}
    columns = _path_features(bridge, paths, pair) | _entry_features(bridge, first)
    columns |= {
        "pivot exact": exact,
        "pivot unique": unique,
        "pivot terms in common": np.log1p(counts),
        "pivot inverse consultation": inverse_consultation(counts, *glosses),
        "pivot words in common": _dots(profiles[first.term], bridge.target_profiles[target]),
        "pivot words of the sense": np.maximum.reduceat(sense_cosines, run_starts(pair)),
        "target glosses": np.log(glosses[1]),
        "target compounds": np.log1p([compounds[text] for text in targets]),
        "target one character": np.array([len(text) == 1 for text in targets]),
        "target length": np.log([len(text) for text in targets]),
        "spelling likeness": likeness,
        "spelling same": likeness == 1,
        "spelling kept": shared_characters(ours, theirs),
        "spelling explained": shared_characters(theirs, ours),
        "spelling of the pivot": character_likeness(_sounds(pivots), _sounds(targets)),
    }
    features = feature_table(columns, len(target))
    rivals = np.append(right.headword_counts, 0)[right.key[first.right]] > 1
    via = (BETWEEN_PARTS.join(words) or own for words, own in zip(shared, pivots, strict=True))
    return Rows(
        term=first.term,
        target=objects(targets),
        score=expit(match_evidence(first.term, features) @ MATCH_CHANCE),
        method=objects(_METHODS)[np.where(unique, _UNIQUE, first.method)],
        via=objects(list(via)),
        ambiguous=exact & rivals & (counts == 1) & (likeness < 1),
        derivation=objects([""] * len(target)),
        part_of_speech=objects(PARTS_OF_SPEECH)[_part_of_speech(bridge, first)],
        features=features,
    )


def inverse_consultation(shared: Ints, source_glosses: Ints, target_glosses: Ints) -> Reals:
    """Return how far the target's glosses lead back to the source's (after Tanaka and Umemura)."""
    return 2 * shared / (source_glosses + target_glosses)


def _shared_terms(bridge: Bridge, paths: Paths, pair: Ints) -> list[list[str]]:
    shared: list[dict[int, str]] = [{} for _ in range(pair[-1] + 1)]
    rows = paths.left[paths.method == _EXACT]
    keys, glosses = bridge.left.key[rows].tolist(), bridge.left.rows["target"][rows].tolist()
    for n, key, gloss in zip(pair[paths.method == _EXACT].tolist(), keys, glosses, strict=True):
        shared[n].setdefault(key, bridge.left.glosses.terms[gloss])
    return [list(terms.values()) for terms in shared]


def _path_features(bridge: Bridge, paths: Paths, pair: Ints) -> dict[str, Reals | Ints | Flags]:
    """Sum over the exact paths of each pair."""
    exact = paths.method == _EXACT
    ours, theirs = bridge.left.weight[paths.left], bridge.right.weight[paths.right]
    rivals = np.append(bridge.right.headword_counts, 1)[bridge.right.key[paths.right]].clip(1)
    return {
        "pivot share of the source": np.sqrt(np.bincount(pair, exact * ours).clip(max=1)),
        "pivot share of the target": np.sqrt(np.bincount(pair, exact * theirs).clip(max=1)),
        "pivot probability": np.log1p(1000 * np.bincount(pair, exact * ours / rivals)),
    }


def _entry_features(bridge: Bridge, first: Paths) -> dict[str, Reals | Ints | Flags]:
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


def _part_of_speech(bridge: Bridge, first: Paths) -> Ints:
    ours = bridge.left.rows["part_of_speech"][first.left]
    return np.where(ours > 0, ours, bridge.right.rows["part_of_speech"][first.right])


def _sounds(terms: list[str]) -> list[str]:
    """Return the consonants of terms, which are what a loanword keeps."""
    sounds = zip(romanise(terms), terms, strict=True)
    return [sound.translate(_CONSONANTS) or term for sound, term in sounds]
