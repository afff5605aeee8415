"""Documents in one language, indexed so that any word or phrase can be found in them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.arrays import ranges, spread
from lexicon.cache import Arrays, pack, unpack
from lexicon.progress import Progress, silent
from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse
from lexicon.text.phrase_index import Inflections, PhraseIndex, TokenPositions, words_by
from lexicon.text.sentences import sentence_spans
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag, Word

ANALYSING_STAGE = "Analysing the text"
# A book has no one topic, and a few long files say nothing about which words go together, so
# documents are cut into passages: of at most so many tokens, and shorter in a small corpus.
LONGEST_PASSAGE = 5000
SHORTEST_CUT = 100
ENOUGH_PASSAGES = 20

TOPICAL = CONTENT - {Tag.NUMBER, Tag.INTERJECTION}  # everything else is a stop word


@dataclass(frozen=True, eq=False)
class PassageCorpus:
    """One run of tokens; passage `n` is `bounds[n]:bounds[n + 1]`."""

    language: str
    forms: list[str]  # of each distinct word, folded
    lemmas: list[str]  # as written
    keys: list[str]
    topical: NDArray[np.bool_]
    ids: NDArray[np.int32]  # the word of each token
    bounds: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def arrays(self) -> Arrays:
        strings = {name: pack(getattr(self, name)) for name in ("forms", "lemmas", "keys")}
        return strings | {"topical": self.topical, "ids": self.ids, "bounds": self.bounds}

    @classmethod
    def from_arrays(cls, language: str, arrays: Arrays) -> "PassageCorpus":
        forms, lemmas, keys = (unpack(arrays[name]) for name in ("forms", "lemmas", "keys"))
        return cls(
            language, forms, lemmas, keys, arrays["topical"], arrays["ids"], arrays["bounds"]
        )

    def select(self, passages: TokenPositions) -> "PassageCorpus":
        starts, ends = self.bounds[passages], self.bounds[passages + 1]
        _, tokens = spread(starts, ends)
        return replace(self, ids=self.ids[tokens], bounds=np.append(0, (ends - starts).cumsum()))

    @cached_property
    def vocabulary(self) -> dict[str, int]:
        """A number for each key."""
        return {key: number for number, key in enumerate(dict.fromkeys(self.keys))}

    @cached_property
    def word_keys(self) -> NDArray[np.int32]:
        return np.array([self.vocabulary[key] for key in self.keys], np.int32)

    @cached_property
    def passage_of(self) -> NDArray[np.int32]:
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.bounds))

    @cached_property
    def content(self) -> TokenPositions:
        """The positions of the tokens that are not stop words."""
        return np.flatnonzero(self.topical[self.ids])

    @cached_property
    def content_keys(self) -> NDArray[np.int32]:
        return self.word_keys[self.ids[self.content]]

    @cached_property
    def content_passages(self) -> NDArray[np.int32]:
        return self.passage_of[self.content]

    @cached_property
    def counts(self) -> csr_array:
        """How often each passage (a row) holds each key as a content word."""
        ones = np.ones(len(self.content), np.float32)
        shape = len(self), len(self.vocabulary)
        return csr_array((ones, (self.content_passages, self.content_keys)), shape)

    @cached_property
    def document_frequencies(self) -> NDArray[np.intp]:
        """The number of passages that hold each key."""
        return np.bincount(self.counts.indices, minlength=len(self.vocabulary))

    def find_word(self, spelling: str, key: str = "") -> TokenPositions:
        """Return where a word stands: by its lemma, or else its form, or else any spelling."""
        folded, known = fold(spelling), self._inflections
        as_form = known.by_form.get(folded)
        # An English plural or participle in a dictionary has a meaning of its own. Where all words
        # of a phrase inflect, it stands for its other cases too: данные for данных.
        if as_form and analyser(self.language).grammar.agree:
            as_form = [*as_form, *known.by_key[known.usual_key(folded) or ""]]
        for words in (self._by_lemma.get(folded), as_form, known.by_key.get(key)):
            if words and len(found := self._index.positions(words)):
                return found
        return np.zeros(0, np.intp)

    def find_phrase(self, words: Sequence[Word]) -> TokenPositions:
        """Return where these words begin to stand in a row, in any inflection."""
        return self._index.find(list(map(self._inflections.fitting, words)))

    @cached_property
    def _index(self) -> PhraseIndex:
        return PhraseIndex(self.ids, self.bounds, len(self.keys))

    @cached_property
    def _inflections(self) -> Inflections:
        return Inflections(self.forms, self.keys, self._index.frequencies)

    @cached_property
    def _by_lemma(self) -> dict[str, list[int]]:
        return words_by(map(fold, self.lemmas))


def index_documents(
    documents: Sequence[str], language: str, cache: Path | None = None, progress: Progress = silent
) -> PassageCorpus:
    """Analyse documents, and cut the long ones into passages."""
    text, bounds = analyse_documents(documents, language, cache, progress)
    return corpus_of(language, text, _passage_bounds(bounds))


def analyse_documents(
    documents: Sequence[str], language: str, cache: Path | None = None, progress: Progress = silent
) -> tuple[Text, NDArray[np.int64]]:
    """Return the documents' sentences, and the token at which each document begins."""
    spans = [sentence_spans(document) for document in documents]
    sentences = [
        document[start:end]
        for document, found in zip(documents, spans, strict=True)
        for start, end in found
    ]
    text = analyse(sentences, language, cache, progress, ANALYSING_STAGE)
    return text, text.bounds[np.cumsum([0, *map(len, spans)])]


def corpus_of(language: str, text: Text, bounds: NDArray[np.int64]) -> PassageCorpus:
    return PassageCorpus(
        language,
        [fold(word.form) for word in text.words],
        [word.lemma for word in text.words],
        [word.key for word in text.words],
        np.array([word.tag in TOPICAL for word in text.words], np.bool_),
        text.ids,
        bounds,
    )


def _passage_bounds(documents: NDArray[np.int64]) -> NDArray[np.int64]:
    longest = np.clip(documents[-1] // ENOUGH_PASSAGES, SHORTEST_CUT, LONGEST_PASSAGE)
    lengths = np.diff(documents)
    pieces = -(-lengths // longest)
    owner, piece = ranges(pieces)
    return np.append(documents[owner] + piece * lengths[owner] // pieces[owner], documents[-1])
