"""Draw term lists from documents by tf-idf."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lexicon.termlists.corpus import PassageCorpus


def tf_idf(occurrences: ArrayLike, documents: int, holding: ArrayLike) -> NDArray[np.float64]:
    """Return tf log(N / Nw) (Kikui 1998, footnote 5).

    N counts one document more, so that a collection of one still ranks words by frequency.
    """
    return np.multiply(occurrences, np.log((documents + 1) / np.maximum(holding, 1)))


def draw_lists(
    corpus: PassageCorpus,
    length: int,
    background: PassageCorpus | None = None,
    wanted: Callable[[str], object] = bool,
) -> list[list[str]]:
    """Return the `length` wanted words that best characterise each passage, the best first.

    The collection is the corpus itself, together with `background`.
    """
    documents, holding = len(corpus), corpus.document_frequencies.copy()
    if background:
        documents += len(background)
        for key in corpus.vocabulary.keys() & background.vocabulary.keys():
            holding[corpus.vocabulary[key]] += background.document_frequencies[
                background.vocabulary[key]
            ]
    spellings, counts, lists = _usual_lemmas(corpus), corpus.counts, []
    for start, end in zip(counts.indptr, counts.indptr[1:], strict=False):
        keys = counts.indices[start:end]
        scores = tf_idf(counts.data[start:end], documents, holding[keys])
        terms: dict[str, None] = {}
        for key in keys[np.argsort(-scores, kind="stable")].tolist():
            if len(terms) == length:
                break
            if wanted(spellings[key]):
                terms[spellings[key]] = None
        lists.append(list(terms))
    return lists


def _usual_lemmas(corpus: PassageCorpus) -> dict[int, str]:
    uses = np.bincount(corpus.ids[corpus.content], minlength=len(corpus.keys))
    keys = corpus.word_keys.tolist()
    return {keys[word]: corpus.lemmas[word] for word in np.argsort(uses, kind="stable").tolist()}
