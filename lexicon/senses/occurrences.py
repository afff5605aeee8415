"""The occurrences of a headword, and its place in each sentence."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from lexicon.text.phrase_index import TokenPositions
from lexicon.text.spelling import fold, normalise
from lexicon.text.term_search import CITED_FROM, SearchableText, words_of
from lexicon.text.words import Word

VARIANTS = 8  # forms of a phrase under which entries are looked for, besides its dictionary form


class Context(NamedTuple):
    """A sentence in which `words[start:end]` is the headword. Both are 0 if it is missing."""

    words: list[Word]
    start: int
    end: int


@dataclass(frozen=True, eq=False)
class Occurrences:
    """Where a term stands on one side of a corpus."""

    term: str  # in dictionary form
    starts: TokenPositions
    keys: tuple[str, ...]  # of its words
    variants: tuple[str, ...] = ()  # other spellings that its entries may have

    @property
    def length(self) -> int:
        return len(self.keys)


def find(side: SearchableText, term: str) -> Occurrences:
    """Return every occurrence of a term, in whatever inflection it is asked for."""
    term = normalise(term)
    starts, length = side.find(term)
    if not len(starts):
        return Occurrences(term, starts, tuple(word.key for word in words_of(term, side.language)))
    text, some = side.text, starts[:: len(starts) // CITED_FROM + 1].tolist()
    cited = side.cite([[(at, at + length - 1) for at in some]])
    runs = Counter(tuple(text.words[n] for n in text.ids[at : at + length]) for at in some)
    usual = [words for words, _ in runs.most_common()]
    if length > 1:
        variants = [term, *cited.forms[0][:VARIANTS]]
    else:  # a form of one word may be another headword, as "left" is
        variants = [word.lemma for (word,) in usual]
        variants += [term] if fold(term) == fold(cited.texts[0]) else []
    keys = tuple(word.key for word in usual[0])
    return Occurrences(cited.texts[0], starts, keys, tuple(dict.fromkeys(variants)))


def contexts_at(side: SearchableText, starts: TokenPositions, length: int) -> list[Context]:
    text, sentences = side.text, side.sentences_of(starts)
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
