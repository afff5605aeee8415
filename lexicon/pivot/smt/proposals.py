"""Where translation options come from: phrase tables, back-off, copying and deletion."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Flags, Ints, Reals, lookup, spread
from lexicon.pivot.smt.alignment import LONGEST_TERM, WordAlignment
from lexicon.pivot.smt.lexical import ModelInput
from lexicon.pivot.smt.phrase_tables import LONGEST_PHRASE, Phrases, PhraseTable, cells, phrases
from lexicon.pivot.smt.training import Backoff, SmtModels
from lexicon.pivot.words.units import Units

UNSEEN = 1e-3  # the probability of a phrase pair that the additional lexicon does not have
OFTEN_UNLINKED = 0.3  # a unit that has no link this often may be left out of a translation
SEEN_UNLINKED = 5
FIRST_HAN = "\u3400"

_PROBABILITIES = ("forward", "backward", "lexical forward", "lexical backward")
PHRASE_FEATURES = (
    *_PROBABILITIES,
    "unlisted",  # the route's own table lacks the pair
    "rare",
    "phrases",
    "units",
    "similarity",
    "additional",
    *(f"known {name}" for name in _PROBABILITIES),
    "unknown",  # the source-target table lacks the pair
    "known rare",
    "copied",
    "dropped",
    "cognate",  # the spelling suggests it
    "cognate probability",
    "guessed",  # and nothing else does
    "guessed for a known word",
    "lemma",  # other forms of the two words translate each other
    "lemma probability",
    "inflected",  # and no table has these forms
    "support",  # Model 1, given the term in the language that is not being translated
    "own support",
)
ABSENT = {"unlisted": 1, "unknown": 1, "phrases": 1, "additional": np.log(UNSEEN)}
"""The features that are not zero for an option until a proposal sets them."""


class InputSpans(NamedTuple):
    """Every run of units of some terms that may be a phrase."""

    units: Units
    terms: Ints
    term: Ints  # by span, into `terms`
    phrases: Phrases

    def single_units(self) -> tuple[Ints, Ints]:
        """Return the spans of one unit, and that unit."""
        single = np.flatnonzero(self.phrases.end - self.phrases.start == 1)
        return single, self.units.tokens[self.phrases.start[single]]


class Proposals(NamedTuple):
    """Target phrases for spans, with the features that their origin knows."""

    span: Ints
    target: Phrases
    features: dict[str, Reals]
    pivot: Phrases | None = None


def input_spans(units: Units, terms: Ints) -> InputSpans:
    short = np.flatnonzero(units.lengths[terms] <= LONGEST_TERM)
    owner, start = units.of(terms[short])
    first, last = units.bounds[terms[short][owner]], units.bounds[terms[short][owner] + 1]
    span, end = spread(start + 1, last + 1)
    size = end - start[span]
    kept = (size <= LONGEST_PHRASE) | (size == (last - first)[span])
    found = phrases(units, start[span[kept]], end[kept])
    return InputSpans(units, terms, short[owner[span[kept]]], found)


def table_pairs(table: PhraseTable, spans: InputSpans) -> Proposals:
    """Look the spans up in a route's own phrase table."""
    span, rows = lookup(table.source.key, spans.phrases.key)
    table = table.take(rows)
    features = _table_features(table) | {"unlisted": np.zeros(len(rows))}
    return Proposals(span, table.target, features, table.pivot)


def known_pairs(table: PhraseTable, spans: InputSpans) -> Proposals:
    """Look the spans up in the source-target phrase table."""
    span, rows = lookup(table.source.key, spans.phrases.key)
    table = table.take(rows)
    features = {f"known {name}": column for name, column in _table_features(table).items()}
    features["unknown"] = np.zeros(len(rows))
    features["additional"] = np.log(table.probabilities[:, 0].clip(UNSEEN))
    return Proposals(span, table.target, features)


def additional_lexicon(logs: Reals, listed: Flags, term: Ints) -> Reals:
    """Return log p'(e|f) of each option; the decoder sums it (Tsunakawa et al. 2008, eq. 4).

    `logs` holds it for the `listed` ones. The paper does not say what the others get. Here it is
    less than any listed option of their term, or 0 if there is none, so that a lexicon that
    knows nothing of a term does not count against its translations of more phrases.
    """
    floors = np.zeros(term.max(initial=-1) + 1)
    np.minimum.at(floors, term[listed], np.minimum(logs[listed] - np.log(2), np.log(UNSEEN)))
    return np.where(listed, logs, floors[term])


def _table_features(table: PhraseTable) -> dict[str, Reals]:
    logs = {name: np.log(table.probabilities[:, n]) for n, name in enumerate(_PROBABILITIES)}
    return logs | {"rare": 1 / table.counts}


def backed_off(backoff: Backoff | None, target: Units, spans: InputSpans) -> list[Proposals]:
    """Propose for single words their cognates, and the other forms of their translations."""
    if backoff is None:
        return []
    cognates = _word_pairs("cognate", backoff.cognates, target, spans)
    seen = backoff.seen[spans.units.tokens[spans.phrases.start[cognates.span]]]
    cognates.features["guessed for a known word"] = np.log1p(seen)
    return [cognates, _word_pairs("lemma", backoff.forms, target, spans)]


def _word_pairs(feature: str, table: csr_array, target: Units, spans: InputSpans) -> Proposals:
    single, word = spans.single_units()
    owner, cell = spread(table.indptr[word], table.indptr[word + 1])
    start = target.positions[table.indices[cell]]
    features = {feature: np.ones(len(cell)), f"{feature} probability": np.log(table.data[cell])}
    return Proposals(single[owner], phrases(target, start, start + 1), features)


def copies(models: SmtModels, spans: InputSpans, counterpart: ModelInput) -> Proposals:
    """Propose numbers, codes, signs and Han characters as their own translation."""
    units, target = spans.units, models.languages.target
    single, word = spans.single_units()
    homograph = _homographs(units, target, models.attested)[word]
    # A code is copied only where the left lexicon itself has it in both of its languages.
    there = _homographs(units, counterpart.units, np.zeros(len(counterpart.units.keys)))[word]
    kept = (there >= 0) & (
        cells(counterpart.bags_of_words(), spans.term[single], there.clip(0)) > 0
    )
    number = np.array([key.isdecimal() for key in units.keys])[word]
    code = number | (kept & units.codes[spans.phrases.start[single]])
    shared = np.array([key >= FIRST_HAN for key in units.keys])[word] | units.signs[word]
    copied = (homograph >= 0) & (code | (shared & models.attested[homograph]))
    start = target.positions[homograph[copied]]
    features: dict[str, Reals] = {"copied": np.ones(len(start))}
    return Proposals(single[copied], phrases(target, start, start + 1), features)


def deletions(aligned: WordAlignment, spans: InputSpans) -> Proposals:
    """Propose to leave out signs, and the units that are often aligned to the null word."""
    single, word = spans.single_units()
    alone = aligned.counts[:-1, [-1]].toarray()[:, 0]
    often = (alone >= SEEN_UNLINKED) & (alone > OFTEN_UNLINKED * aligned.counts.sum(axis=1)[:-1])
    dropped = single[(often | spans.units.signs)[word]]
    nothing = np.zeros(len(dropped), np.int64)
    return Proposals(dropped, phrases(aligned.target, nothing, nothing), {"dropped": nothing + 1.0})


def _homographs(units: Units, others: Units, preferred: Flags | Reals) -> Ints:
    """Return for each unit the one of another language that is spelt like it, or -1."""
    order = np.argsort(preferred, kind="stable").tolist()
    numbers = {others.spellings[n] or others.keys[n]: n for n in order}
    pairs = zip(units.spellings, units.keys, strict=True)
    return np.array([numbers.get(spelling or key, -1) for spelling, key in pairs], np.int64)
