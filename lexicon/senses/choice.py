"""Choose a headword's sense in a new sentence: by the paper's tf-idf vectors, or by an SVM."""

import warnings
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array, hstack

from lexicon.senses.contexts import TermWeights, columns_of, matrix_of, topics, windowed_terms
from lexicon.senses.grouping import Grouping
from lexicon.senses.methods import SenseMethod
from lexicon.senses.occurrences import Context
from lexicon.senses.study import Study
from lexicon.senses.thesaurus import codes_of
from lexicon.text.words import CONTENT, Tag
from lexicon.vectors import unit_sparse_rows

COST = 0.3  # the SVM's C
TOPIC_WEIGHT = 1.5
SHARPNESS = 2.5  # turns margins into shares, so that examples on the margin get about 0.99

SenseScores = NDArray[np.float64]  # by sentence and sense
Chooser = Callable[[Sequence[Context]], SenseScores]
Vectoriser = Callable[[Sequence[Context]], csr_array]
Scorer = Callable[[csr_array], SenseScores]
SenseLabels = NDArray[np.intp]


def chooser(grouping: Grouping, method: SenseMethod = SenseMethod.DEFAULT) -> Chooser:
    """Learn from the examples of the senses. A tie goes to the more frequent sense."""
    rows = np.flatnonzero(grouping.labels >= 0)
    examples = [grouping.study.contexts[row] for row in rows]
    vectorise = vectoriser(grouping.study, examples, method)
    score = learn(vectorise(examples), grouping.labels[rows], len(grouping.senses), method)
    return lambda contexts: score(vectorise(contexts))


def vectoriser(study: Study, examples: Sequence[Context], method: SenseMethod) -> Vectoriser:
    """Return what turns sentences into vectors over the terms of these examples."""
    return (_words_and_codes if method == SenseMethod.PAPER else _window_and_topic)(study, examples)


def learn(vectors: csr_array, labels: SenseLabels, senses: int, method: SenseMethod) -> Scorer:
    counts = np.bincount(labels, minlength=senses)
    if np.count_nonzero(counts) < 2:
        only = np.eye(senses)[counts.argmax()] * counts.any()
        return lambda queries: np.tile(only, (queries.shape[0], 1))
    fit = _nearest_centroid if method == SenseMethod.PAPER else _linear_svm
    score, preference = fit(vectors, labels, senses), 1e-9 * counts / counts.sum()
    return lambda queries: score(queries) * (1 - 1e-9) + preference


def _words_and_codes(study: Study, examples: Sequence[Context]) -> Vectoriser:
    codes = codes_of(study.index.reversed, study.resources)
    terms = partial(sentence_vector, categories=cache(lambda lemma: sorted(codes([lemma]))))
    columns = columns_of(map(terms, examples))
    return lambda contexts: matrix_of([terms(context) for context in contexts], columns)


def _window_and_topic(study: Study, examples: Sequence[Context]) -> Vectoriser:
    columns = columns_of(map(windowed_terms, examples))

    def vectorise(contexts: Sequence[Context]) -> csr_array:
        words = matrix_of([windowed_terms(context) for context in contexts], columns)
        subjects = csr_array(TOPIC_WEIGHT * topics(study.index.source, contexts))
        return hstack([words, subjects], format="csr")

    return vectorise


def sentence_vector(context: Context, categories: Callable[[str], Sequence[str]]) -> TermWeights:
    """Count a sentence's words and their semantic categories (Sumita 2000, 2.2 and 2.3.1)."""
    words = [word for word in context.words if word.key and word.tag != Tag.PUNCTUATION]
    codes = (code for word in words if word.tag in CONTENT for code in categories(word.lemma))
    return Counter([*(f"word {word.key}" for word in words), *(f"code {code}" for code in codes)])


def inverse_document_frequency(groups: csr_array) -> NDArray[np.float64]:
    """Return log(N / df), where a document is the sentences of one cluster (2.3.2)."""
    documents, holding = np.count_nonzero(groups.sum(axis=1)), groups.sign().sum(axis=0)
    return np.where(holding > 0, np.log(max(documents, 1) / np.maximum(holding, 1)), 0)


def _nearest_centroid(vectors: csr_array, labels: SenseLabels, senses: int) -> Scorer:
    """Rocchio classification: the cosine with each cluster's tf-idf vector (2.2 and 2.3.2)."""
    cells = labels, np.arange(len(labels))
    frequencies = csr_array((np.ones(len(labels)), cells), (senses, len(labels))) @ vectors
    weights = diags_array(inverse_document_frequency(frequencies))
    clusters = unit_sparse_rows(frequencies @ weights)
    return lambda queries: (unit_sparse_rows(queries @ weights) @ clusters.T).toarray()


def _linear_svm(vectors: csr_array, labels: SenseLabels, senses: int) -> Scorer:
    """One SVM for each sense against the rest, with a softmax over their margins."""
    from sklearn.svm import LinearSVC  # slow to load, and grouping needs none

    vectors.indices = vectors.indices.astype(np.int32)  # it takes no wider ones
    vectors.indptr = vectors.indptr.astype(np.int32)
    with warnings.catch_warnings(action="ignore"):  # about few examples of many senses
        model = LinearSVC(C=COST, dual=True, tol=0.01, random_state=0).fit(vectors, labels)

    def score(queries: csr_array) -> SenseScores:
        found = queries @ model.coef_.T + model.intercept_
        margins = np.full((queries.shape[0], senses), -np.inf)
        margins[:, model.classes_] = np.hstack([-found, found]) if found.shape[1] == 1 else found
        odds = np.exp(SHARPNESS * (margins - margins.max(axis=1, keepdims=True)))
        return odds / odds.sum(axis=1, keepdims=True)

    return score
