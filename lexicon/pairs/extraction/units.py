"""Which runs of words are whole units: no piece of a longer one, and no chance of one sentence."""

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.extraction.boundaries import (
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
RECURS = 3  # times, for a phrase of several clauses such as "risk of spread in schools"
LONGEST_SINGLE = 4  # words of a phrase that is seen once and is no name
IN_NAME = 0.85  # of a phrase's uses, inside one longer name: it is only a piece of that

_CONNECTORS = (Tag.ADPOSITION, Tag.OF, Tag.AND)
_NOMINAL = (Kind.NOUN, Kind.NAME, Kind.UNKNOWN)

Marked = NDArray[np.bool_]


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


def _pieces(text: Text, spans: Spans) -> Marked:
    """Mark "Health Organization" and "distress syndrome", which only stand inside longer terms."""
    frequency, inside = spans.frequency, np.zeros(len(spans.frequency), np.bool_)
    names, (ahead, behind) = name_joints(text), name_bridges(text)
    for cut, neighbour in ((spans.start, spans.start - 1), (spans.end, spans.end)):
        mostly = 2 * neighbour_counts(text, spans, neighbour, names[cut]) > frequency
        inside |= mostly & (np.bincount(spans.phrase, names[cut]) >= IN_NAME * frequency)
    for neighbour in (behind[spans.start], ahead[spans.end - 1]):
        always = neighbour_counts(text, spans, neighbour, neighbour >= 0) >= IN_NAME * frequency
        inside |= always & (frequency > 1)
    compounds = compound_joints(text) & np.append(False, ~text.tagged([Tag.NUMBER]))
    for cut, neighbour in ((spans.start, spans.start - 1), (spans.end, spans.end)):
        inside |= neighbour_counts(text, spans, neighbour, compounds[cut]) == frequency
    modified = modifier_joints(text) & np.append(False, text.tagged([Tag.ADJECTIVE]))
    always = neighbour_counts(text, spans, spans.start - 1, modified[spans.start]) == frequency
    inside |= always & (frequency > RECURS)
    return inside[spans.phrase] & np.isin(spans.kind, _NOMINAL)


def _incidental(text: Text, spans: Spans) -> Marked:
    """Mark the phrases that are too rare for their shape to be more than one sentence's wording."""
    frequency = spans.frequency[spans.phrase]
    named = spans.total(text.tagged(CONTENT) & ~text.titled) == 0
    connectors = spans.total(text.tagged(_CONNECTORS))
    loose = text.tagged([Tag.ADPOSITION, Tag.AND, Tag.ARTICLE, Tag.NUMBER, Tag.GENITIVE])
    if not adjectives_follow(text):  # where they do, "de" is the way to make a compound
        loose |= text.tagged([Tag.OF])
    simple = (spans.total(loose) == 0) & (spans.length <= LONGEST_SINGLE)
    nominal = np.isin(spans.kind, _NOMINAL)
    phrasal = (spans.kind == Kind.VERB) & text.tagged([Tag.PARTICLE, Tag.LIGHT])[spans.end - 1]
    once = (nominal & (simple | named)) | phrasal
    return np.where(
        frequency == 1, ~once, (connectors > 1) & nominal & ~named & (frequency < RECURS)
    )
