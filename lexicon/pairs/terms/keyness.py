"""Keyness: how much more a corpus uses a word than its language does at large (Kilgarriff 2009)."""

from collections import defaultdict
from collections.abc import Iterable
from math import log10

import numpy as np

from lexicon.align.posteriors import Floats
from lexicon.arrays import Ints, Reals, run_starts
from lexicon.text.frequencies import rarest_zipf, zipf
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text

RAREST = 2.0  # Zipf frequency; below it a word is rare, and its rank in the list is noise
COMPOUNDED = 1.5  # how much rarer a hyphenated word is than its rarest part


def general_zipf(forms: Iterable[str], language: str) -> float:
    """Return the Zipf frequency of a word in general use, summed over its forms."""
    uses = sum(10 ** _form_zipf(form, language) for form in forms)
    return max(log10(uses), RAREST, rarest_zipf(language) - 0.5)


def _form_zipf(form: str, language: str) -> float:
    if "-" not in form:
        return zipf(form, language)
    return min(zipf(part, language) for part in form.split("-")) - COMPOUNDED


def general_zipfs(text: Text, spans: Spans, language: str) -> Floats:
    """Return the general Zipf frequency of each key of a text that these spans have."""
    general, forms = np.zeros(len(text.vocabulary), np.float32), defaultdict[int, set[str]](set)
    needed = np.bincount(text.keys[spans.tokens()[1]], minlength=len(general)) > 0
    words = np.flatnonzero(needed[text.word_keys])
    for number, key in zip(words.tolist(), text.word_keys[words].tolist(), strict=True):
        forms[key] |= {text.words[number].form.lower(), text.words[number].lemma.lower()}
    general[list(forms)] = [general_zipf(sorted(own), language) for own in forms.values()]
    return general


def keyness_columns(owner: Ints, general: Reals, shares: Reals) -> dict[str, Reals]:
    """Summarise the words of each phrase. `shares` are theirs of the corpus's tokens.

    `owner` gives each word's phrase, in rising order; every phrase has a word.
    """
    keyness = 9 + np.log10(shares) - general
    first = run_starts(owner)
    return {
        "least keyness": np.minimum.reduceat(keyness, first),
        "most keyness": np.maximum.reduceat(keyness, first),
        "rarest word": np.minimum.reduceat(general, first),
        "commonest word": np.maximum.reduceat(general, first),
    }
