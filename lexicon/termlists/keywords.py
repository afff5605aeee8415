"""Draw term lists from documents by tf-idf."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lexicon.termlists.corpus import PassageCorpus, analyse_documents, corpus_of
from lexicon.text.term_search import SearchableText


def tf_idf(occurrences: ArrayLike, documents: int, holding: ArrayLike) -> NDArray[np.float64]:
    """Return tf log(N / Nw) (Kikui 1998, footnote 5).

    N counts one document more, so that a collection of one still ranks words by frequency.
    """
    return np.multiply(occurrences, np.log((documents + 1) / np.maximum(holding, 1)))


def keywords_of(
    documents: Sequence[str],
    language: str,
    length: int,
    background: PassageCorpus | None = None,
    cache: Path | None = None,
) -> list[list[str]]:
    """Return the keywords of each document in dictionary form, the best first."""
    text, bounds = analyse_documents(documents, language, cache)
    corpus, searched = corpus_of(language, text, bounds), SearchableText(language, text)
    lists = draw_lists(corpus, length, background)
    places = {lemma: corpus.find_word(lemma).tolist() for drawn in lists for lemma in drawn}
    if not places:
        return lists
    cited = searched.cite([[(at, at) for at in tokens] for tokens in places.values()])
    forms = dict(zip(places, cited.texts, strict=True))
    return [list(dict.fromkeys(forms[lemma] for lemma in drawn)) for drawn in lists]


def draw_lists(
    corpus: PassageCorpus,
    length: int,
    background: PassageCorpus | None = None,
    wanted: Callable[[str], object] = bool,
) -> list[list[str]]:
    """Return the lemmas of the `length` wanted words that best characterise each passage.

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
