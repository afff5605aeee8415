"""Which candidates a term base or a general dictionary has a use for."""

import numpy as np

from lexicon.arrays import Flags
from lexicon.pairs.candidates import Candidates
from lexicon.text.grammar import Kind

EVERYDAY = 5.3  # Zipf frequency: the commonest five hundred words of a language
SOMEWHAT_KEY = 0.5  # such a word is used three times as often as elsewhere
HIGHLY_KEY = 2.0

_OF_TERM_BASES = (Kind.NOUN, Kind.NAME, Kind.VERB, Kind.ADJECTIVE, Kind.UNKNOWN)
_OF_NO_DICTIONARY = (Kind.NAME, Kind.NUMERAL, Kind.GRAMMATICAL)


def is_name(candidates: Candidates) -> Flags:
    """Mark proper names. Taggers take any abbreviation for one, but HIV and RNA are terms."""
    capitalised, abbreviation = (
        candidates.term_evidence.get(name, np.zeros(len(candidates))) > 0
        for name in ("capitalised", "abbreviation")
    )
    return ((candidates.kinds == Kind.NAME) | capitalised) & ~abbreviation


def is_unchanged(candidates: Candidates) -> Flags:
    """Mark the pairs whose translation only repeats the headword: do-not-translate terms."""
    return (candidates.feature("spelling") >= 1) | (candidates.feature("copy") > 0)


def suits_term_base(candidates: Candidates) -> Flags:
    """Mark nouns, names, adjectives and simple verbs, but for words that any text is full of."""
    verb_phrase = (candidates.kinds == Kind.VERB) & (candidates.feature("source words") > 1)
    suits = np.isin(candidates.kinds, _OF_TERM_BASES) & ~verb_phrase
    suits &= candidates.feature("source loose end") == 0  # "due to", "depend on"
    if "rarest word" in (evidence := candidates.term_evidence):
        # Taggers take "upstream" for an adverb, though not everywhere.
        mistaken = (candidates.kinds == Kind.ADVERB) & (evidence["as noun"] > 0)
        suits |= mistaken & (evidence["least keyness"] > HIGHLY_KEY)
        suits &= (evidence["rarest word"] < EVERYDAY) | (evidence["most keyness"] > SOMEWHAT_KEY)
    return suits


def suits_general_dictionary(candidates: Candidates) -> Flags:
    """Mark the words and phrases that have a meaning of their own."""
    return ~np.isin(candidates.kinds, _OF_NO_DICTIONARY)
