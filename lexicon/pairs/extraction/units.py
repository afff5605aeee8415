"""Which runs of words are whole units: no piece of a longer one, and no chance of one sentence."""

from typing import NamedTuple

import numpy as np

from lexicon.arrays import Flags, Ints
from lexicon.pairs.extraction.boundaries import (
    commonest,
    compound_joints,
    count_neighbours,
    modifier_joints,
    name_bridges,
    name_joints,
)
from lexicon.sharding.tallies import Tally
from lexicon.text.grammar import Grammar, Kind
from lexicon.text.phrases import Spans, allowed_spans, identified
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word

TINY_CORPUS = 200  # sentence pairs; in so few, hardly anything recurs
SMALL_CORPUS = 5_000  # in a larger one a phrase must recur to be a headword
MOST_HEADWORDS = 250_000  # beyond this the rarest are left out: nobody would get to them
RECURS = 3  # times, for a chain such as "date of onset of symptoms"
LONGEST_SINGLE = 4  # words of a phrase that is seen once and is no name
IN_NAME = 0.85  # of a phrase's uses, inside one longer name: it is only a piece of that

_NOMINAL = (Kind.NOUN, Kind.NAME, Kind.UNKNOWN)
_PLACES = 7  # of the neighbours that `enclosures` counts


class Pieces(NamedTuple):
    """By phrase: whether it only stands inside longer terms."""

    nested: Flags  # the end of a name, or any part of a compound
    begins_name: Flags


def units(text: Text, grammar: Grammar) -> tuple[Spans, Tally]:
    """Return a text's spans but for bare figures, and phrases that stop inside a noun phrase.

    With them comes each phrase's hash, with the count of its spans and of those that are one word.
    """
    spans = allowed_spans(text, grammar)
    unfinished = (compound_joints(text) | modifier_joints(text))[spans.end]
    unfinished &= (spans.length > 1) & ~np.isin(spans.kind, _NOMINAL)
    if not grammar.agree:  # "of Fire" is the end of a name
        unfinished |= (
            (spans.kind == Kind.EXPRESSION) & (spans.length > 1) & text.titled[spans.end - 1]
        )
    figure = (spans.kind == Kind.NUMERAL) & ~text.marked(_has_letter)[spans.start]
    spans, hashes = identified(text, grammar, spans[~unfinished & ~figure])
    counts = [
        np.bincount(own, minlength=len(hashes))
        for own in (spans.phrase, spans.phrase[spans.length == 1])
    ]
    return spans, Tally(hashes, np.stack(counts, axis=1).astype(np.float32))


def _has_letter(word: Word) -> bool:
    return any(map(str.isalpha, word.form))


def frequent_enough(phrases: Tally, sentences: int) -> Flags:
    """Mark the phrases of a corpus that may be headwords."""
    # A word needs one use less than a phrase does.
    uses = phrases.sums[:, 0].astype(np.int64) + (phrases.sums[:, 1] > 0)
    least = 2 if sentences > SMALL_CORPUS else 1
    if len(uses) > MOST_HEADWORDS:
        least = max(least, int(np.partition(uses, -MOST_HEADWORDS - 1)[-MOST_HEADWORDS - 1]) + 1)
    return uses >= least


def enclosures(text: Text, spans: Spans) -> Tally:
    """Count the words beside each phrase that would make a longer term of it."""
    (ahead, behind), names = name_bridges(text), name_joints(text)
    compounds = compound_joints(text) & np.append(False, ~text.tagged([Tag.NUMBER]))
    modified = modifier_joints(text) & np.append(False, text.tagged([Tag.ADJECTIVE]))
    start, before, after = spans.start, spans.start - 1, spans.end
    places = [
        *((before, names[start]), (behind[start], behind[start] >= 0)),
        *((after, names[after]), (ahead[after - 1], ahead[after - 1] >= 0)),
        *((before, compounds[start]), (after, compounds[after]), (before, modified[start])),
    ]
    return count_neighbours(text, spans.phrase, places)


def pieces(enclosed: Tally, uses: Ints) -> Pieces:
    """Mark "Health Organization" and "distress syndrome", given the `enclosures` of a corpus."""
    shares = commonest(enclosed, len(uses), _PLACES) / uses
    totals = np.bincount(enclosed.keys >> 32, enclosed.sums[:, 0], shares.size)
    cuts = totals.reshape(-1, _PLACES).T / uses

    def in_name(beside: int, across: int) -> Flags:
        directly = (cuts[beside] >= IN_NAME) & (shares[beside] > 0.5)
        return directly | ((shares[across] >= IN_NAME) & (uses > 1))

    in_compound = (shares[4] == 1) | (shares[5] == 1) | ((shares[6] == 1) & (uses > RECURS))
    return Pieces(in_name(0, 1) | in_compound, in_name(2, 3))


def headword_units(text: Text, spans: Spans, frequency: Ints, inside: Pieces) -> Spans:
    """Return the units that may be headwords. `frequency` is by phrase, in the whole corpus."""
    several = np.flatnonzero(spans.length > 1)
    phrases, kept = spans[several], np.ones(len(spans), np.bool_)
    uses = frequency[phrases.phrase]
    # "Toyama Prefecture" is whole wherever it stands, since Toyama is. Not so "York Times".
    whole = text.tagged([Tag.NAME])[phrases.start] & (phrases.length == 2)
    whole &= text.key_counts[text.keys[phrases.start]] > 2 * uses
    piece = (inside.nested[phrases.phrase] & ~whole) | inside.begins_name[phrases.phrase]
    kept[several] = ~(piece & np.isin(phrases.kind, _NOMINAL))
    if text.statistics.sentences > TINY_CORPUS:
        kept[several] &= ~_incidental(text, phrases, uses)
    return spans[kept]


def _incidental(text: Text, spans: Spans, frequency: Ints) -> Flags:
    """Mark the phrases that are too rare for their shape to be more than one sentence's wording."""
    nominal = np.isin(spans.kind, _NOMINAL)
    named = spans.total(text.tagged(CONTENT) & ~text.titled) == 0
    connectors = text.tagged([Tag.ADPOSITION, Tag.OF, Tag.AND])
    chained = nominal & ~named & (spans.total(connectors) > 1)
    loose = text.tagged([Tag.ARTICLE, Tag.NUMBER, Tag.GENITIVE])
    if text.statistics.adjectives_follow:  # such a language builds its compounds with "de" and "à"
        loose |= text.tagged([Tag.AND])
        chained &= frequency < RECURS
    else:
        loose |= connectors
        chained &= (frequency < RECURS) | (spans.total(text.tagged([Tag.ADPOSITION])) > 0)
    simple = (spans.total(loose) == 0) & (spans.length <= LONGEST_SINGLE)
    phrasal = (spans.kind == Kind.VERB) & text.tagged([Tag.PARTICLE, Tag.LIGHT])[spans.end - 1]
    return chained | ((frequency == 1) & ~(nominal & (simple | named)) & ~phrasal)
