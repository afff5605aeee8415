"""The ten kinds of feature. Their numbers are those of section 3.2.

Each is a matter of one phrase, or holds where both phrases have their word of a dictionary pair.
So a phrase is described once, as a `Half`, however many partners it is tried with.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Ints, matrix, numbered, scaled, spread
from lexicon.pairs.paper.phrases import PairsInContext, PhrasesInContext
from lexicon.text.dictionary import Dictionary
from lexicon.text.spelling import compound_parts, fold
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

RARE = 3  # a word has features of its own only if the training corpus has it more often

GROUPS = {  # the rows of Table 3
    "1a": "dictionary pairs in the phrases",
    "1b": "dictionary pairs in the contexts",
    "1": "all dictionary pairs",
    "2a": "number of source words",
    "2b": "number of target words",
    "2": "both numbers of words",
    "3a": "source parts of speech",
    "3b": "target parts of speech",
    "3": "all parts of speech",
    "4a": "source words",
    "4b": "target words",
    "4": "all words",
    "5a": "source neighbours",
    "5b": "target neighbours",
    "5": "all neighbours",
}
_CLASSES = {
    **dict.fromkeys([Tag.NOUN, Tag.NAME, Tag.WORD], "noun"),
    **dict.fromkeys([Tag.VERB, Tag.LIGHT], "verb"),
    **dict.fromkeys([Tag.ADJECTIVE, Tag.QUALITY], "adjective"),
    Tag.ADVERB: "adverb",
}
_SIDES = "ab"


class Dimension(NamedTuple):
    """A feature: its kind, and the word or the part of speech that it asks of either side."""

    group: str
    source: str = ""
    target: str = ""


class Half(NamedTuple):
    """What the phrases of one side bring to a vector: a row each, and a column a dimension."""

    own: csr_array  # 2 to 5
    listed: csr_array  # 1a and 1b, which count only if the other half has them too


class _Labels(NamedTuple):
    numbers: dict[str, int]
    of_words: csr_array


def _labelled(words: Sequence[Word], labels: Callable[[Word], Iterable[str]]) -> _Labels:
    found = [(n, label) for n, word in enumerate(words) for label in labels(word)]
    names, columns = numbered(label for _, label in found)
    rows = np.array([n for n, _ in found], np.int64)
    numbers = {name: n for n, name in enumerate(names)}
    return _Labels(numbers, matrix(rows, columns, 1, (len(words), len(names))))


_labels_by_text = WeakKeyDictionary[Text, dict[str, _Labels]]()


def _labels(text: Text) -> dict[str, _Labels]:
    """Return what each word of a text counts as, by the number of a kind of feature.

    The paper's parser cuts compounds into morphemes and ours keeps them whole, so their parts are
    looked up too.
    """
    if text not in _labels_by_text:
        keys = _labelled(text.words, lambda w: [w.key] if w.tag in _CLASSES else [])
        _labels_by_text[text] = {
            "1": _labelled(text.words, lambda w: map(fold, compound_parts(w.lemma))),
            "2": _labelled(text.words, lambda w: [] if w.tag == Tag.PUNCTUATION else [""]),
            "3": _labelled(text.words, lambda w: [_CLASSES[w.tag]] if w.tag in _CLASSES else []),
            "4": keys,
            "5": keys,
        }
    return _labels_by_text[text]


def dimensions_of(samples: PairsInContext, dictionary: Dictionary) -> list[Dimension]:
    """Return the dimensions that training samples use. No other adds to a product with them."""
    sources, targets = (_present(phrases, "1") for phrases in samples)
    found = [
        Dimension(group, word, translation)
        for group in ("1a", "1b")
        for word in sources
        for translation in dict.fromkeys(dictionary.translations(word))
        if translation in targets
    ]
    for side, phrases in enumerate(samples):
        counts, numbers = phrases.training_frequencies(), phrases.side.text.vocabulary
        frequent = [key for key in _present(phrases, "4") if counts[numbers[key]] > RARE]
        asked = {"2": [""], "3": _present(phrases, "3"), "4": frequent, "5": frequent}
        found += [
            Dimension(kind + _SIDES[side], *(("", label) if side else (label, "")))
            for kind, labels in asked.items()
            for label in labels
        ]
    return [found[n] for n in np.unique(Encoder(samples, found).vectors(samples).indices)]


def _present(phrases: PhrasesInContext, kind: str) -> dict[str, None]:
    """Return, in order, what the words of the phrases and of their contexts count as."""
    numbers, of_words = _labels(phrases.side.text)[kind]
    counts = (_inside(phrases) + _around(phrases)).sum(axis=0) @ of_words
    return {label: None for label, n in numbers.items() if counts[n]}


class Encoder:
    """Makes feature vectors for any phrases of the two texts in which these pairs stand."""

    def __init__(self, pairs: PairsInContext, dimensions: Sequence[Dimension]) -> None:
        self._tables = [
            {
                group: _word_table(phrases.side.text, side, group, dimensions)
                for group in ("1a", "1b", *(kind + _SIDES[side] for kind in "2345"))
            }
            for side, phrases in enumerate(pairs)
        ]

    def half(self, phrases: PhrasesInContext, side: int) -> Half:
        in_phrase, in_sentence, length, classes, words, neighbours = self._tables[side].values()
        inside = _inside(phrases)
        lengths = inside @ length
        own = lengths + scaled(inside @ classes, _word_counts(phrases, inside).astype(float))
        own += (inside @ words + _beside(phrases) @ neighbours).sign()
        _, first, sentence = np.unique(phrases.context, return_index=True, return_inverse=True)
        around = (_around(phrases.take(first)) @ in_sentence)[sentence]
        return Half(own, (inside @ (in_phrase + in_sentence) + around).sign())

    def vectors(self, pairs: PairsInContext) -> csr_array:
        source, target = map(self.half, pairs, (0, 1))
        return source.own + target.own + source.listed * target.listed


def _word_table(text: Text, side: int, group: str, dimensions: Sequence[Dimension]) -> csr_array:
    """Mark for each word of a text the dimensions of one group that ask for it."""
    numbers, of_words = _labels(text)[group[0]]
    cells = [
        (numbers[dimension[side + 1]], column)
        for column, dimension in enumerate(dimensions)
        if dimension.group == group and dimension[side + 1] in numbers
    ]
    rows, columns = np.array(cells, np.int64).reshape(-1, 2).T
    return of_words @ matrix(rows, columns, 1, (len(numbers), len(dimensions)))


def _word_counts(phrases: PhrasesInContext, inside: csr_array) -> Ints:
    return (inside @ _labels(phrases.side.text)["2"].of_words).sum(axis=1)


def _words(phrases: PhrasesInContext, rows: Ints, tokens: Ints) -> csr_array:
    text = phrases.side.text
    return matrix(rows, text.ids[tokens], 1, (len(phrases), len(text.words)))


def _inside(phrases: PhrasesInContext) -> csr_array:
    return _words(phrases, *spread(phrases.start, phrases.end))


def _around(phrases: PhrasesInContext) -> csr_array:
    bounds = phrases.side.text.bounds
    return _words(phrases, *spread(bounds[phrases.context], bounds[phrases.context + 1]))


def _beside(phrases: PhrasesInContext) -> csr_array:
    """Count the words just before and just after each phrase, within its context."""
    bounds, rows = phrases.side.text.bounds, np.tile(np.arange(len(phrases)), 2)
    first, last = bounds[phrases.context], bounds[phrases.context + 1]
    tokens = np.append(phrases.start - 1, phrases.end)
    kept = (phrases.start < last)[rows] & (first[rows] <= tokens) & (tokens < last[rows])
    return _words(phrases, rows[kept], tokens[kept])
