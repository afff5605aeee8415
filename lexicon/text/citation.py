"""Cite phrases as a dictionary prints them."""

from collections import defaultdict
from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.text.analysers import Analyser, CitationForm, analyser
from lexicon.text.attested import Variants, other_forms, variants_of
from lexicon.text.grammar import Kind
from lexicon.text.languages.tags import primary
from lexicon.text.morphology.plurals import Hints, always_plural, plural_terms
from lexicon.text.morphology.untagged import inflector_of
from lexicon.text.phrases import Spans, citations, spelt
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import Word

LOWER_CASE = 8.0  # a capital may only come from a title, so a spelling without one counts more
UNINFLECTED = 4.0  # so does one whose words are all in their base form
ATTESTED = 8.0  # and an instance that stands in dictionary form, against one that was put into it
SINGULAR = 3.0  # and one whose translation stands in the singular
SETTLED = 1e12  # a spelling that has been decided on stays, however the counts change
VOTERS = 6  # the commonest variants of a phrase, which are each cited and then vote

_Citer = Callable[[Sequence[Word], bool, Kind], CitationForm | None]


class Cited(NamedTuple):
    """A row for each phrase that was asked for."""

    texts: list[str]
    spans: Spans  # an instance of each, with the phrase's part of speech
    genders: list[str]
    forms: list[tuple[str, ...]]  # its other spellings in the text, the commonest first
    plural: NDArray[np.bool_]  # whether it is cited in the plural


class _Choice(NamedTuple):
    text: str
    variant: int
    gender: str
    kind: int


def citation_forms(text: Text, spans: Spans, language: str) -> list[str]:
    """Return the dictionary form of each span, which is the same for all spans of a phrase."""
    return cite_phrases(text, spans, spans.phrase, language).texts


def cite_phrases(
    text: Text,
    spans: Spans,
    phrases: NDArray[np.integer],
    language: str,
    weights: NDArray[np.floating] | None = None,
    hints: Hints | None = None,
    settled: Container[str] = (),
    counts: NDArray[np.floating] | None = None,
) -> Cited:
    """Cite each of `phrases` from its instances among `spans`.

    A spelling in `settled` stays if it is a way to write the dictionary form. If it is another
    form of the phrase, it is among the phrase's `forms`. One span may stand for several `counts`.
    """
    wanted, row = np.unique(phrases, return_inverse=True)
    used, known = np.isin(spans.phrase, wanted), analyser(language)
    spans, ones = spans[used], np.ones(used.sum())
    weights, counts = (ones if each is None else each[used] for each in (weights, counts))
    spans = replace(spans, phrase=np.searchsorted(wanted, spans.phrase).astype(np.int32))
    hints = hints and hints.of(used)
    written = variants_of(text, spans, _number_weighted(weights, hints), as_written=True)
    if known.cite or known.grammar.agree:
        plural = plural_terms(text, spans, counts, weights, known.is_plural, hints)
        kinds = _kinds(spans, weights, hints)
        voting = _Voting(text, written, known, _citer(text, known, language), settled)
        choices = list(map(voting.choose, range(len(wanted)), plural.tolist(), kinds.tolist()))
        texts, genders = [each.text for each in choices], [each.gender for each in choices]
        chosen = written.spans[np.array([each.variant for each in choices], np.intp)]
        chosen.kind[:] = [each.kind for each in choices]
    else:
        plural = always_plural(text, spans, counts, hints)
        spans = replace(spans, head=np.where(plural[spans.phrase], np.int8(-1), spans.head))
        texts, chosen = _usual_spellings(text, variants_of(text, spans, weights), settled)
        genders = [""] * len(texts)
    forms, rows = other_forms(written, texts, settled, language), row.tolist()
    return Cited(
        [texts[n] for n in rows],
        replace(chosen[row], phrase=phrases.astype(np.int32)),
        [genders[n] for n in rows],
        [forms[n] for n in rows],
        plural[row],
    )


def _number_weighted(weights: NDArray[np.floating], hints: Hints | None) -> NDArray[np.floating]:
    """Favour the instances translated by a singular, since a plural may look like a base form."""
    return weights if hints is None else weights * np.where(hints.singular, SINGULAR, 1)


def _usual_spellings(
    text: Text, variants: Variants, settled: Container[str]
) -> tuple[list[str], Spans]:
    """Cite the phrases of a language in which only the head inflects."""
    spans, texts = variants.spans, variants.texts
    weight = variants.spelling_weights * [
        SETTLED if each in settled else LOWER_CASE if each.islower() else 1 for each in texts
    ]
    weight *= np.where((spans.head < 0) & (spans.total(~text.in_base_form) == 0), UNINFLECTED, 1)
    best = np.lexsort((-variants.weights, -weight, spans.phrase))[variants.bounds[:-1]]
    return [texts[n] for n in best.tolist()], spans[best]


def _kinds(spans: Spans, weights: NDArray[np.floating], hints: Hints | None) -> NDArray[np.intp]:
    """Return each phrase's usual part of speech, or else that of its translations."""
    kinds = spans.kind
    if hints:
        kinds = np.where(kinds == Kind.UNKNOWN, hints.kind, kinds)
        kinds[(kinds == Kind.NAME) & (spans.kind == Kind.UNKNOWN)] = Kind.NOUN
    size = len(spans.frequency)
    votes = np.bincount(spans.phrase * np.int64(len(Kind)) + kinds, weights, size * len(Kind))
    return votes.reshape(size, len(Kind)).argmax(axis=1)


def _citer(text: Text, known: Analyser, language: str) -> _Citer:
    if cite := known.cite:
        return lambda words, plural, _: cite(words, plural)
    return inflector_of(text, primary(language)).cite


class _Voting:
    """Each variant of a phrase is put into dictionary form, and votes for the result."""

    def __init__(
        self, text: Text, variants: Variants, known: Analyser, cite: _Citer, settled: Container[str]
    ) -> None:
        self.text, self.variants, self.cite, self.settled = text, variants, cite, settled
        spans, self.is_plural = variants.spans, known.is_plural
        self.bounds, self.weights = variants.bounds.tolist(), variants.weights.tolist()
        # Where words agree, a head's lemma among inflected words would be no phrase at all.
        whole = known.grammar.agree & (spans.length > 1)
        self.unsure = citations(text, replace(spans, head=np.where(whole, np.int8(-1), spans.head)))

    def choose(self, phrase: int, plural: bool, kind: int) -> _Choice:
        first, end = self.bounds[phrase : phrase + 2]
        rows = range(first, end if self.settled else min(end, first + VOTERS))
        cited = [choice for row in rows if (choice := self._cited(row, plural, kind))]
        if not cited and plural:
            return self.choose(phrase, False, kind)
        cited = cited or [_Choice(self.unsure[row], row, "", kind) for row in rows]
        if len(cited) == 1:
            return cited[0]
        votes: dict[str, float] = defaultdict(float)
        for each in cited:
            attested = each.text == self.variants.texts[each.variant]
            lowered = LOWER_CASE ** ((each.text.islower() + each.text[:1].islower()) / 2)
            vote = self.weights[each.variant] * lowered * (ATTESTED if attested else 1)
            votes[each.text] += vote * (each.variant < first + VOTERS)
        best = max(cited, key=lambda each: votes[each.text])
        decided = (each for each in cited if each.text in self.settled)
        return next((each for each in decided if fold(each.text) == fold(best.text)), best)

    def _cited(self, row: int, plural: bool, kind: int) -> _Choice | None:
        text, spans = self.text, self.variants.spans
        start, gap = int(spans.start[row]), spans.gap[row]
        words = [text.words[n] for n in text.ids[start : start + int(spans.length[row])].tolist()]
        if plural and self.is_plural and not any(map(self.is_plural, words)):
            return None
        if not words or (form := self.cite(words, plural, Kind(kind))) is None:
            return None
        cited = [*form.words[:gap], "", *form.words[gap + 1 :]] if gap >= 0 else form.words
        if list(cited) == [word.form for word in words]:
            spelling = self.variants.texts[row]
        else:
            spelling = spelt(text, start, cited)
        own = kind if spans.kind[row] == Kind.UNKNOWN else spans.kind[row]
        return _Choice(spelling, row, form.gender, own if form.kind is None else form.kind)
