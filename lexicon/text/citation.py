"""Cite phrases as a dictionary prints them."""

from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.text.analysers import analyser
from lexicon.text.grammar import Kind
from lexicon.text.phrases import Spans, citations, spellings, spelt
from lexicon.text.words import Text

LOWER_CASE = 8.0  # a capital may only come from a title, so a spelling without one counts more
UNINFLECTED = 4.0  # where every word of a phrase inflects, so does the one nearest to the lemmas
RECURS = 3
SETTLED = 1e12  # a spelling that has been decided on stays, however the counts change


class Cited(NamedTuple):
    """A row for each phrase that was asked for."""

    texts: list[str]
    spans: Spans  # an instance of each, with the phrase's part of speech
    genders: list[str]
    forms: list[tuple[str, ...]]  # its other spellings in the text, the commonest first


def citation_forms(text: Text, spans: Spans, language: str) -> list[str]:
    """Return the dictionary form of each span, which is the same for all spans of a phrase."""
    return cite_phrases(text, spans, spans.phrase, language).texts


def cite_phrases(
    text: Text,
    spans: Spans,
    phrases: NDArray[np.integer],
    language: str,
    weights: NDArray[np.floating] | None = None,
    plural: NDArray[np.bool_] | None = None,
    settled: Container[str] = (),
) -> Cited:
    """Cite each of `phrases` from its instances among `spans`.

    `plural` marks, by phrase number, the terms that their translation shows to keep the plural.
    """
    wanted, row = np.unique(phrases, return_inverse=True)
    used = np.isin(spans.phrase, wanted)
    spans, weights = spans[used], np.ones(used.sum()) if weights is None else weights[used]
    plain = np.array([word.form == word.lemma for word in text.words], np.bool_)[text.ids]
    spans = _keep_plurals(spans, plain)
    variants, counts, spelling = _variants(text, spans, weights)
    texts = citations(text, variants)
    weight = np.bincount(spelling, counts)[spelling].astype(np.float64)
    weight *= [SETTLED if t in settled else LOWER_CASE if t.islower() else 1 for t in texts]
    weight *= np.where((variants.head < 0) & (variants.total(~plain) == 0), UNINFLECTED, 1)
    order = np.lexsort((-counts, -weight, variants.phrase))
    best = order[np.searchsorted(variants.phrase, wanted)]
    chosen, cited, genders = variants[best], [texts[n] for n in best.tolist()], [""] * len(best)
    if cite := analyser(language).cite:
        for n, phrase in enumerate(wanted.tolist()):
            tokens = range(chosen.start[n], chosen.start[n] + chosen.length[n])
            words = [text.words[text.ids[at]] for at in tokens]
            if form := cite(words, plural is not None and bool(plural[phrase])):
                cited[n], genders[n] = spelt(text, tokens[0], form.words), form.gender
                chosen.kind[n] = chosen.kind[n] if form.kind is None else form.kind
    forms = _other_forms(text, spans, weights, dict(zip(wanted.tolist(), cited, strict=True)))
    rows = row.tolist()
    return Cited(
        [cited[n] for n in rows], chosen[row], [genders[n] for n in rows], [forms[n] for n in rows]
    )


def _variants(
    text: Text, spans: Spans, weights: NDArray[np.floating]
) -> tuple[Spans, NDArray[np.float64], NDArray[np.intp]]:
    """Return a span of each phrase, spelling and kind, its weight, and its spelling's number."""
    _, spelling = np.unique(spellings(text, spans), return_inverse=True)
    keys = spans.phrase.astype(np.int64) << 32 | spelling * 16 + spans.kind
    keys, first, variant = np.unique(keys, return_index=True, return_inverse=True)
    counts = np.bincount(variant, weights).astype(np.float64)
    return spans[first], counts, np.unique(keys >> 4, return_inverse=True)[1]


def _other_forms(
    text: Text, spans: Spans, weights: NDArray[np.floating], cited: dict[int, str]
) -> list[tuple[str, ...]]:
    as_written = replace(spans, head=np.full(len(spans), -1, np.int8))
    variants, counts, _ = _variants(text, as_written, weights)
    variants = variants[np.argsort(-counts, kind="stable")]
    forms: dict[int, tuple[str, ...]] = dict.fromkeys(cited, ())
    for phrase, form in zip(variants.phrase.tolist(), citations(text, variants), strict=True):
        if form != cited[phrase] and form not in forms[phrase]:
            forms[phrase] += (form,)
    return list(forms.values())


def _keep_plurals(spans: Spans, plain: NDArray[np.bool_]) -> Spans:
    """Cite a noun phrase that recurs, and never in the singular, as it stands: "human rights"."""
    plural = (spans.kind == Kind.NOUN) & (spans.length > 1) & (spans.head >= 0)
    plural &= ~plain[spans.start + spans.head]
    always = (np.bincount(spans.phrase, plural) == spans.frequency) & (spans.frequency >= RECURS)
    return replace(spans, head=np.where(always[spans.phrase], np.int8(-1), spans.head))
