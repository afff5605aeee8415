"""The classifier of Sato and Saito (2002) as published. Numbers refer to their section 3.2."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.pairs.learning.model import Labels, check_labels
from lexicon.pairs.queries import Query
from lexicon.text.analysis import analyse_terms
from lexicon.text.dictionary import Dictionary
from lexicon.text.spelling import compound_parts, fold
from lexicon.text.words import Tag, Word

C = 0.01
LONGEST_PHRASE = 7  # words
RARE = 3  # a word has features of its own only if the training text has it more often

GROUPS = {
    "1a": "dictionary pairs in the phrases",
    "1b": "dictionary pairs in the contexts",
    "2a": "number of source words",
    "2b": "number of target words",
    "3a": "source parts of speech",
    "3b": "target parts of speech",
    "4a": "source words",
    "4b": "target words",
    "5a": "source neighbours",
    "5b": "target neighbours",
}
_CLASSES = {
    **dict.fromkeys([Tag.NOUN, Tag.NAME, Tag.WORD], "noun"),
    **dict.fromkeys([Tag.VERB, Tag.LIGHT], "verb"),
    **dict.fromkeys([Tag.ADJECTIVE, Tag.QUALITY], "adjective"),
    Tag.ADVERB: "adverb",
}

Vector = dict[str, float]  # a feature's name begins with its group


class Setting(NamedTuple):
    """A phrase in its sentence."""

    before: list[Word]
    phrase: list[Word]
    after: list[Word]


Sample = tuple[Setting, Setting]


def samples_of(queries: Sequence[Query], source: str, target: str) -> list[Sample]:
    sources = _settings([(q.source, q.source_context) for q in queries], source)
    targets = _settings([(q.target, q.target_context) for q in queries], target)
    return list(zip(sources, targets, strict=True))


def _settings(phrases: Sequence[tuple[str, str]], language: str) -> Iterator[Setting]:
    text = analyse_terms([part for pair in phrases for part in pair], language)
    for number, (phrase, context) in enumerate(phrases):
        alone, tokens = text.tokens(2 * number), text.tokens(2 * number + 1)
        start = context.find(phrase) if phrase in context else context.lower().find(phrase.lower())
        end = start + len(phrase)
        inside = [token.word for token in tokens if token.end > start and token.start < end]
        if start >= 0 and inside:
            before = [token.word for token in tokens if token.end <= start]
            yield Setting(before, inside, [token.word for token in tokens if token.start >= end])
        else:  # a mark on either side keeps the sentence's words from being taken for neighbours
            mark = Word("", "", "", Tag.PUNCTUATION)
            words = [token.word for token in tokens]
            yield Setting([*words, mark], [token.word for token in alone] or [mark], [])


def dictionary_pairs(
    sources: Sequence[Word], targets: Sequence[Word], dictionary: Dictionary
) -> set[str]:
    """Return the bilingual word pairs among these words (1a, 1b).

    The paper's parser cuts compounds into morphemes and ours keeps them whole, so their parts are
    looked up too.
    """
    present = {fold(part) for word in targets for part in compound_parts(word.lemma)}
    return {
        f"{part} {translation}"
        for word in sources
        for part in compound_parts(word.lemma.lower())
        for translation in present.intersection(dictionary.translations(part))
    }


def vector(sample: Sample, dictionary: Dictionary) -> Vector:
    """Return all ten feature groups of one candidate."""
    source, target = sample
    contexts = (
        [word for part in source for word in part],
        [word for part in target for word in part],
    )
    features = {
        f"1a {pair}": 1.0 for pair in dictionary_pairs(source.phrase, target.phrase, dictionary)
    }
    features |= {f"1b {pair}": 1.0 for pair in dictionary_pairs(*contexts, dictionary)}
    for side, (before, phrase, after) in zip("ab", sample, strict=True):
        features[f"2{side}"] = len(phrase)
        classes = Counter(_CLASSES[word.tag] for word in phrase if word.tag in _CLASSES)
        features |= {f"3{side} {name}": count / len(phrase) for name, count in classes.items()}
        for group, words in (("4", phrase), ("5", before[-1:] + after[:1])):
            features |= {f"{group}{side} {word.key}": 1.0 for word in words if word.tag in _CLASSES}
    return features


def is_candidate(sample: Sample) -> bool:
    """Say whether both phrases have under eight words (section 4)."""
    return all(len(side.phrase) <= LONGEST_PHRASE for side in sample)


def margins(
    samples: Sequence[Sample],
    vectors: Sequence[Vector],
    labels: Labels,
    training: NDArray[np.intp],
    testing: NDArray[np.intp],
    without: Container[str] = (),
) -> NDArray[np.float64]:
    """Train on some rows and return g(x) of eq. 12 for others; -inf for one that is too long."""
    from sklearn.feature_extraction import DictVectorizer
    from sklearn.svm import SVC

    training = training[[is_candidate(samples[row]) for row in training]]
    check_labels(labels[training])
    seen = Counter(
        (side, word.key)
        for row in training
        for side, setting in zip("ab", samples[row], strict=True)
        for words in setting
        for word in words
    )

    def kept(name: str) -> bool:
        return name[:2] not in without and (name[0] < "4" or seen[name[1], name[3:]] > RARE)

    rows = [{n: v for n, v in vectors[row].items() if kept(n)} for row in (*training, *testing)]
    # A feature that training never saw adds nothing to a dot product with a support vector.
    matrix = DictVectorizer().fit_transform(rows).tocsr()
    known = matrix[: len(training)]
    kernel = ((matrix @ known.T).toarray() + 1) ** 2  # eq. 13 with p = 2
    svm = SVC(C=C, kernel="precomputed").fit(kernel[: len(training)], labels[training])
    scores = svm.decision_function(kernel[len(training) :])
    return np.where([is_candidate(samples[row]) for row in testing], scores, -np.inf)
