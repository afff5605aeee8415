"""Find a word or phrase in analysed text, whatever its inflection."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexicon.senses.index import CorpusSide
from lexicon.text.analysis import analyse
from lexicon.text.phrase_index import TokenPositions
from lexicon.text.spelling import fold, normalise
from lexicon.text.words import Tag, Text, Word

CITED_FROM = 50  # occurrences of a phrase, which are enough to tell its usual spelling


class Context(NamedTuple):
    """A sentence in which `words[start:end]` is the headword. Both are 0 if it is missing."""

    words: list[Word]
    start: int
    end: int


@dataclass(frozen=True, eq=False)
class Occurrences:
    """Where a term stands on one side of a corpus."""

    term: str  # as the corpus usually spells it
    starts: TokenPositions
    keys: tuple[str, ...]  # of its words
    variants: tuple[str, ...] = ()  # its rarer spellings

    @property
    def length(self) -> int:
        return len(self.keys)


def find(side: CorpusSide, term: str) -> Occurrences:
    """Return every occurrence of a term. A name is another word: "bill" does not find "Bill"."""
    text, term = side.text, normalise(term)
    numbers = _words_called(side, term)
    if numbers:
        counts = Counter[tuple[str, str]]()
        for number in numbers:
            counts[text.words[number].lemma, text.words[number].key] += side.word_counts[number]
        (usual, key), *others = (spelling for spelling, _ in counts.most_common())
        variants = tuple(lemma for lemma, _ in others)
        return Occurrences(usual, side.phrases.positions(numbers), (key,), variants)
    keys = tuple(token.word.key for token in analyse([term], side.language).tokens(0))
    if not keys or not all(key in text.vocabulary for key in keys):
        return Occurrences(term, np.zeros(0, np.intp), keys)
    starts = side.phrases.find([side.inflections[key] for key in keys])
    cited = side.citations[text.vocabulary[keys[0]]] if len(keys) == 1 else term
    if len(keys) > 1 and len(starts):  # "Gave up" and "give up" are one headword
        some = starts[:: len(starts) // CITED_FROM + 1].tolist()
        cited = Counter(cite(text, at, at + len(keys) - 1) for at in some).most_common(1)[0][0]
    return Occurrences(cited, starts, keys, (term,))


def _words_called(side: CorpusSide, term: str) -> list[int]:
    words = side.text.words
    spelt = side.lemmas.get(fold(term), [])
    # Folding drops spaces, but "break down" is not "breakdown".
    spelt = [n for n in spelt if (" " in words[n].lemma) == (" " in term)]
    keys = {words[n].key for n in spelt}
    numbers = sorted({n for key in keys for n in side.inflections[key]})
    names = {n for n in numbers if words[n].tag == Tag.NAME and words[n].lemma[:1].isupper()}
    common = [n for n in numbers if n not in names]
    # German nouns have capitals too, so a capital asks for the name only where that prevails.
    prevails = side.word_counts[sorted(names)].sum() > side.word_counts[common].sum()
    as_typed = any(words[n].lemma == term for n in common)
    if names and term[:1].isupper() and (prevails or not as_typed):
        return sorted(names)
    return common or numbers


def sentences_of(text: Text, tokens: TokenPositions) -> TokenPositions:
    return np.searchsorted(text.bounds, tokens, side="right") - 1


def contexts_at(text: Text, starts: TokenPositions, length: int) -> list[Context]:
    sentences = sentences_of(text, starts)
    firsts, lasts = text.bounds[sentences].tolist(), text.bounds[sentences + 1].tolist()
    return [
        Context(
            [text.words[n] for n in text.ids[first:last].tolist()], at - first, at - first + length
        )
        for at, first, last in zip(starts.tolist(), firsts, lasts, strict=True)
    ]


def context_in(words: list[Word], headword: Occurrences) -> Context:
    """Return a new sentence with the first place where it holds the headword."""
    keys, spelling = tuple(word.key for word in words), fold(headword.term)
    for at in range(len(words)):
        if keys[at : at + headword.length] == headword.keys:
            return Context(words, at, at + headword.length)
    # The analyser may read the word otherwise here, or leave it inside a longer one.
    for fits in (str.__eq__, str.__contains__):
        for at, word in enumerate(words):
            if fits(fold(word.form), spelling) or fits(fold(word.lemma), spelling):
                return Context(words, at, at + 1)
    return Context(words, 0, 0)


def cite(text: Text, first: int, last: int) -> str:
    """Return tokens in dictionary form: "gave up" as "give up", "bank notes" as "bank note"."""
    words = [text.words[number] for number in text.ids[first : last + 1].tolist()]
    cited = ""
    for at, word in enumerate(words, first):
        spaced = at < last and text.starts[at + 1] > text.ends[at]
        inflects = at == last or (spaced and word.tag == Tag.VERB)
        cited += (word.lemma if inflects else word.form) + " " * bool(spaced)
    return cited
