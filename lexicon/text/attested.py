"""The spellings in which a text has each phrase."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from lexicon.arrays import pair_keys
from lexicon.interning import factorised, first_rows
from lexicon.text.analysers import analyser
from lexicon.text.morphology.wordlist import guessed_lemma, uses
from lexicon.text.phrases import Spans, citations, spellings
from lexicon.text.tokens import Text

FORMS = 12  # kept for each phrase, besides any that have been decided on
CLIPPED = 2  # letters that a lemmatiser may have taken from a word in error


@dataclass(frozen=True, eq=False)
class Variants:
    """Each spelling and part of speech of each phrase, by phrase and then by falling weight."""

    spans: Spans  # an instance of each
    texts: list[str]
    weights: NDArray[np.float64]
    spelling_weights: NDArray[np.float64]  # over all parts of speech
    bounds: NDArray[np.intp]  # the first variant of each phrase, and then their number


def variants_of(
    text: Text, spans: Spans, weights: NDArray[np.floating], as_written: bool = False
) -> Variants:
    """Group spans by their spelling, with the head as its lemma unless `as_written`."""
    spelt = replace(spans, head=np.full(len(spans), -1, np.int8)) if as_written else spans
    _, spelling = factorised(spellings(text, spelt))
    keys = pair_keys(spans.phrase, spelling * 16 + spans.kind)
    keys, variant = factorised(keys)
    first = first_rows(variant, len(keys))
    totals = np.bincount(variant, weights).astype(np.float64)
    _, alike = np.unique(keys >> 4, return_inverse=True)
    order = np.lexsort((-totals, keys >> 32))
    return Variants(
        spans[first[order]],
        citations(text, spelt[first[order]]),
        totals[order],
        np.bincount(alike, totals).astype(np.float64)[alike[order]],
        np.searchsorted(keys >> 32, np.arange(len(spans.frequency) + 1)),
    )


def other_forms(
    written: Variants, cited: Sequence[str], settled: Container[str], language: str
) -> list[tuple[str, ...]]:
    """Return each phrase's spellings but for the `cited` one, the commonest first."""
    forms, lemmatised = [], bool(settled) and analyser(language).grammar.agree
    for citation, (first, end) in zip(cited, pairwise(written.bounds.tolist()), strict=True):
        others = [form for form in dict.fromkeys(written.texts[first:end]) if form != citation]
        kept = others[:FORMS] + [form for form in others[FORMS:] if form in settled]
        if lemmatised and " " not in citation:
            stale = _false_lemmas(written.texts[first:end], settled, language)
            kept += [lemma for lemma in dict.fromkeys(stale) if lemma not in (citation, *kept)]
        forms.append(tuple(kept))
    return forms


def _false_lemmas(forms: Sequence[str], settled: Container[str], language: str) -> Iterator[str]:
    """Yield the decided spellings that a bare lemmatiser makes of these words: "Eingabehilf".

    A stored project may hold decisions on them, which must find their entry.
    """
    for form in forms:
        if (lemma := guessed_lemma(form, language)) in settled:
            yield lemma
        for clipped in (form[:-n] for n in range(1, CLIPPED + 1)):
            if clipped in settled and not uses(clipped, language):
                yield clipped
