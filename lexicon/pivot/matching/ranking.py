"""The features of a match, and the probability that it is right."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit

from lexicon.arrays import (
    Flags,
    Ints,
    Reals,
    log_shares,
    run_numbers,
    run_starts,
)
from lexicon.formats.dictionaries.lexicons import PARTS_OF_SPEECH
from lexicon.pivot.indexing import spellings_of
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

_VERB = PARTS_OF_SPEECH.index("verb")
_CONSONANTS = str.maketrans("cqvz", "kkbs", "aeiouyhw")


class PivotPaths(NamedTuple):
    """Ways from a source term over a left row and a right row to a target headword."""

    term: Ints
    left: Ints
    right: Ints
    method: Ints  # into `_PROVENANCES`


_PROVENANCES = Provenance.EXACT, Provenance.COGNATE, Provenance.SIMILAR, Provenance.UNIQUE
EXACT, COGNATE, SIMILAR, UNIQUE = range(len(_PROVENANCES))


def match_confidence_features(term: Ints, features: Reals) -> Reals:
    """Return what tells how likely a match is right: its score, its posterior and its kind."""
    score = features @ vector(MATCH_WEIGHTS)
    kinds = (features[:, FEATURES.index(name)] for name in ("pivot exact", "pivot unique"))
    return np.stack([np.ones(len(score)), score, log_shares(term, score), *kinds], 1)


def row_dots(these: csr_array, those: csr_array) -> Reals:
    return these.multiply(those).sum(axis=1)


def describe(
    bridge: Bridge, paths: PivotPaths, gloss_vectors: csr_array, spellings: list[str]
) -> TranslationTable:
    """Make one row of all paths between a term and a target. The strongest stands first."""
    left, right = bridge.left, bridge.right
    pair = run_numbers(paths.term, right.headword[paths.right])
    first = PivotPaths(*(column[run_starts(pair)] for column in paths))
    target, exact = right.headword[first.right], first.method == EXACT
    shared = _shared_terms(bridge, paths, pair)
    counts = np.array(list(map(len, shared)))
    pivots = [left.term(row) for row in first.left.tolist()]
    targets = [right.headwords[n] for n in target.tolist()]
    ours = [spellings[n] for n in first.term.tolist()]
    theirs = spellings_of(targets)
    similarity = character_similarity(ours, theirs)
    unique = exact & bridge.is_unique(first.left, first.right)
    senses = bridge.sense_vectors[right.rows["sense"][paths.right]]
    sense_cosines = row_dots(gloss_vectors[paths.term], senses)
    glosses = left.gloss_counts[left.headword[first.left]], right.gloss_counts[target]
    compounds = {text: right.spellings.compounds(text) for text in set(targets)}
    columns = _path_features(bridge, paths, pair) | _entry_features(bridge, first)
    columns |= {
        "pivot exact": exact,
        "pivot unique": unique,
        "pivot terms in common": np.log1p(counts),
        "pivot inverse consultation": inverse_consultation(counts, *glosses),
        "pivot words in common": row_dots(gloss_vectors[first.term], bridge.target_vectors[target]),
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
        method=objects(_PROVENANCES)[np.where(unique, UNIQUE, first.method)],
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
    rows = paths.left[paths.method == EXACT]
    keys, glosses = bridge.left.key[rows].tolist(), bridge.left.rows["target"][rows].tolist()
    for n, key, gloss in zip(pair[paths.method == EXACT].tolist(), keys, glosses, strict=True):
        shared[n].setdefault(key, bridge.left.glosses.terms[gloss])
    return [list(terms.values()) for terms in shared]


def _path_features(
    bridge: Bridge, paths: PivotPaths, pair: Ints
) -> dict[str, Reals | Ints | Flags]:
    """Sum over the exact paths of each pair."""
    exact = paths.method == EXACT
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
