"""Which runs of words are whole units: no piece of a longer one, and no chance of one sentence."""

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import Flags
from lexicon.pairs.extraction.boundaries import (
    Positions,
    adjectives_follow,
    compound_joints,
    modifier_joints,
    name_bridges,
    name_joints,
    neighbour_counts,
)
from lexicon.text.grammar import Grammar, Kind
from lexicon.text.phrases import Spans, find_spans
from lexicon.text.words import CONTENT, Tag, Text

TINY_CORPUS = 200  # sentence pairs; in so few, hardly anything recurs
SMALL_CORPUS = 5_000  # in a larger one a phrase must recur to be a headword
RECURS = 3  # times, for a chain such as "date of onset of symptoms"
LONGEST_SINGLE = 4  # words of a phrase that is seen once and is no name
IN_NAME = 0.85  # of a phrase's uses, inside one longer name: it is only a piece of that

_NOMINAL = (Kind.NOUN, Kind.NAME, Kind.UNKNOWN)


def units(text: Text, grammar: Grammar) -> Spans:
    """Return a text's spans but for bare figures, and phrases that stop inside a noun phrase."""
    spans = find_spans(text, grammar)
    unfinished = (compound_joints(text) | modifier_joints(text))[spans.end]
    unfinished &= (spans.length > 1) & ~np.isin(spans.kind, _NOMINAL)
    if not grammar.agree:  # "of Fire" is the end of a name
        unfinished |= (
            (spans.kind == Kind.EXPRESSION) & (spans.length > 1) & text.titled[spans.end - 1]
        )
    lettered = np.array([any(map(str.isalpha, word.form)) for word in text.words], np.bool_)
    figure = (spans.kind == Kind.NUMERAL) & ~lettered[text.ids[spans.start]]
    return spans[~unfinished & ~figure]


def headword_units(text: Text, grammar: Grammar) -> Spans:
    """Return the units that may be headwords."""
    spans = units(text, grammar)
    if len(text) > SMALL_CORPUS:
        spans = spans[(spans.length == 1) | (spans.frequency[spans.phrase] > 1)]
    several = np.flatnonzero(spans.length > 1)
    phrases, kept = spans[several], np.ones(len(spans), np.bool_)
    kept[several] = ~_pieces(text, phrases)
    if len(text) > TINY_CORPUS:
        kept[several] &= ~_incidental(text, phrases)
    return spans[kept]


def _pieces(text: Text, spans: Spans) -> Flags:
    """Mark "Health Organization" and "distress syndrome", which only stand inside longer terms."""
    frequency, (ahead, behind) = spans.frequency, name_bridges(text)
    names, compounds = name_joints(text), compound_joints(text)
    compounds &= np.append(False, ~text.tagged([Tag.NUMBER]))
    modified = modifier_joints(text) & np.append(False, text.tagged([Tag.ADJECTIVE]))

    def share(neighbour: Positions, counted: Flags) -> NDArray[np.float64]:
        """Of the uses of each span's phrase, those beside one and the same word."""
        return (neighbour_counts(text, spans, neighbour, counted) / frequency.clip(1))[spans.phrase]

    def in_name(neighbour: Positions, cut: Positions, across: Positions) -> Flags:
        cuts = np.bincount(spans.phrase, names[cut]) / frequency.clip(1)
        directly = (cuts[spans.phrase] >= IN_NAME) & (share(neighbour, names[cut]) > 0.5)
        return directly | ((share(across, across >= 0) >= IN_NAME) & (uses > 1))

    uses, before, after = frequency[spans.phrase], spans.start - 1, spans.end
    nested = in_name(before, spans.start, behind[spans.start])
    nested |= (share(before, compounds[spans.start]) == 1) | (share(after, compounds[after]) == 1)
    nested |= (share(before, modified[spans.start]) == 1) & (uses > RECURS)
    # "Toyama Prefecture" is whole wherever it stands, since Toyama is. Not so "York Times".
    whole = text.tagged([Tag.NAME])[spans.start] & (spans.length == 2)
    whole &= np.bincount(text.keys)[text.keys[spans.start]] > 2 * uses
    piece = (nested & ~whole) | in_name(after, after, ahead[after - 1])
    return piece & np.isin(spans.kind, _NOMINAL)


def _incidental(text: Text, spans: Spans) -> Flags:
    """Mark the phrases that are too rare for their shape to be more than one sentence's wording."""
    frequency, nominal = spans.frequency[spans.phrase], np.isin(spans.kind, _NOMINAL)
    named = spans.total(text.tagged(CONTENT) & ~text.titled) == 0
    connectors = text.tagged([Tag.ADPOSITION, Tag.OF, Tag.AND])
    chained = nominal & ~named & (spans.total(connectors) > 1)
    loose = text.tagged([Tag.ARTICLE, Tag.NUMBER, Tag.GENITIVE])
    if adjectives_follow(text):  # such a language builds its compounds with "de" and "à"
        loose |= text.tagged([Tag.AND])
        chained &= frequency < RECURS
    else:
        loose |= connectors
        chained &= (frequency < RECURS) | (spans.total(text.tagged([Tag.ADPOSITION])) > 0)
    simple = (spans.total(loose) == 0) & (spans.length <= LONGEST_SINGLE)
    phrasal = (spans.kind == Kind.VERB) & text.tagged([Tag.PARTICLE, Tag.LIGHT])[spans.end - 1]
    return chained | ((frequency == 1) & ~(nominal & (simple | named)) & ~phrasal)
