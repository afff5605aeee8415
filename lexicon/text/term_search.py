"""Find a term in analysed text in any inflection, and give what is found in dictionary form."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse_terms
from lexicon.text.citation import Cited, cite_phrases
from lexicon.text.grammar import Kind, Match
from lexicon.text.phrase_index import Inflections, PhraseIndex, TokenPositions, words_by
from lexicon.text.phrases import Spans
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text, Token
from lexicon.text.words import Tag, Word

CITED_FROM = 200  # instances of a phrase, which are enough to tell its usual spelling
# Citing looks at the whole text. Past so many tokens it gets only the sentences in question.
WHOLE = 500_000
LONGEST = np.iinfo(np.int8).max  # tokens of a span

_PARTICLES = frozenset({Tag.ADPOSITION, Tag.OF, Tag.AND})
_is_hangul = regex.compile(r"\p{Hangul}").match


def words_of(term: str, language: str) -> list[Word]:
    """Analyse a term, less a particle that clings to its end: 병원에서 is a form of 병원."""
    return words_of_each([term], language)[0]


def words_of_each(terms: Sequence[str], language: str) -> list[list[Word]]:
    """Like `words_of`, and for many terms several times as fast."""
    text = analyse_terms(terms, language)
    return [_without_particle(text.tokens(n)[:LONGEST]) for n in range(len(terms))]


def _without_particle(tokens: list[Token]) -> list[Word]:
    while len(tokens) > 1 and tokens[-1].word.tag in _PARTICLES:
        if tokens[-1].start > tokens[-2].end or not _is_hangul(tokens[-1].word.form):
            break
        tokens.pop()
    return [token.word for token in tokens]


@dataclass(frozen=True, eq=False)
class SearchableText:
    language: str
    text: Text

    @cached_property
    def lemmas(self) -> dict[str, list[int]]:
        """The words that have each folded lemma or key."""
        found = words_by(fold(word.lemma) for word in self.text.words)
        for key, words in self.inflections.by_key.items():
            if found.setdefault(key, words) != words:  # for most words they are the same
                found[key] = sorted({*found[key], *words})
        return found

    @cached_property
    def inflections(self) -> Inflections:
        words = self.text.words
        return Inflections([fold(w.form) for w in words], [w.key for w in words], self.word_counts)

    @cached_property
    def phrases(self) -> PhraseIndex:
        return PhraseIndex(self.text.ids, self.text.bounds, len(self.text.words))

    @property
    def word_counts(self) -> NDArray[np.intp]:
        return self.phrases.frequencies

    def find(self, term: str, words: Sequence[Word] = ()) -> tuple[TokenPositions, int]:
        """Return where a term begins, and its number of tokens. It may come with its `words`.

        A name is another word: "bill" does not find "Bill".
        """
        term = normalise(term)
        if numbers := self._words_called(term):
            return self.phrases.positions(numbers), 1
        fitting = list(map(self.inflections.fitting, words or words_of(term, self.language)))
        return self.phrases.find(fitting), len(fitting)

    def sentences_of(self, tokens: TokenPositions) -> TokenPositions:
        return np.searchsorted(self.text.bounds, tokens, side="right") - 1

    def parse(self, first: int, last: int) -> Match | None:
        """Return the phrase that a run of tokens makes, if it may stand as a headword."""
        grammar = analyser(self.language).grammar
        words = [self.text.words[number] for number in self.text.ids[first : last + 1].tolist()]
        if grammar.joins and not all(map(grammar.joins, words, words[1:])):
            return None
        return grammar.parse("".join(word.tag for word in words))[0]

    def cite(self, phrases: Sequence[Sequence[tuple[int, int]]]) -> Cited:
        """Cite phrases as induction does, each from the first and last tokens of its instances."""
        rows = sorted(
            (first, last - first + 1, *self._match(first, last), number)
            for number, runs in enumerate(phrases)
            for first, last in runs[:: len(runs) // CITED_FROM + 1]
        )
        start, *shape, phrase = np.array(rows, np.int32).reshape(-1, 6).T.copy()
        length, kind, head, gap = (column.astype(np.int8) for column in shape)
        text, spans = self.text, Spans(start, length, kind, head, gap, phrase)
        if len(text.ids) > WHOLE:
            text, spans = self._excerpt(spans)
        return cite_phrases(text, spans, np.arange(len(phrases)), self.language)

    def _match(self, first: int, last: int) -> Match:
        """A run that the grammar does not know inflects in its first verb, or else at its end."""
        if match := self.parse(first, last):
            return match._replace(gap=-1)
        text = self.text
        for at in range(first, last):
            if text.words[text.ids[at]].tag == Tag.VERB and text.starts[at + 1] > text.ends[at]:
                return Match(Kind.UNKNOWN, at - first, -1)
        return Match(Kind.UNKNOWN, last - first, -1)

    def _excerpt(self, spans: Spans) -> tuple[Text, Spans]:
        """Return the sentences of these spans with only their own words, and the spans in them."""
        holding = self.sentences_of(spans.start.astype(np.intp))
        sentences, place = np.unique(holding, return_inverse=True)
        text = self.text.select(sentences)
        used, ids = np.unique(text.ids, return_inverse=True)
        text = replace(text, words=[text.words[n] for n in used.tolist()], ids=ids.astype(np.int32))
        start = spans.start - self.text.bounds[holding] + text.bounds[place]
        return text, replace(spans, start=start.astype(np.int32))

    def _words_called(self, term: str) -> list[int]:
        """Return all inflections of the word that has this lemma, or else this form."""
        words, inflections = self.text.words, self.inflections
        # Folding drops spaces, but "break down" is not "breakdown".
        spelt = [
            n for n in self.lemmas.get(fold(term), []) if (" " in words[n].lemma) == (" " in term)
        ]
        keys = {words[n].key for n in spelt}
        if not keys and " " not in term and (usual := inflections.usual_key(fold(term))):
            keys = {usual}
        numbers = sorted(n for key in keys for n in inflections.by_key[key])
        names = {n for n in numbers if words[n].tag == Tag.NAME and words[n].lemma[:1].isupper()}
        common = [n for n in numbers if n not in names]
        # German nouns have capitals too, so a capital asks for the name only where that prevails.
        prevails = self.word_counts[sorted(names)].sum() > self.word_counts[common].sum()
        as_typed = any(words[n].lemma == term for n in common)
        if names and term[:1].isupper() and (prevails or not as_typed):
            return sorted(names)
        return common or numbers
