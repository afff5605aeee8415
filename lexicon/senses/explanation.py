"""Say why: the cue words of senses, and what decided the choice in one sentence."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from lexicon.senses.choice import Chooser, sentence_vector
from lexicon.senses.contexts import matrix_of
from lexicon.senses.grouping import Grouping
from lexicon.senses.occurrences import Context, context_in
from lexicon.text.analysis import analyse
from lexicon.text.words import CONTENT, Tag, Word
from lexicon.vectors import unit_sparse_rows

CUES = 8
CUE_LIFT = 2.0  # times as frequent in a sense as in the others
DECIDING_WORDS = 4
DECIDING_SHARE = 0.2  # of the effect of the strongest word

_BLANK = Word("", "", "", Tag.PUNCTUATION)


class SenseChoice(NamedTuple):
    ranking: list[tuple[int, float]]  # senses with their scores, the chosen one first
    deciding: list[str]  # words of the sentence, the strongest first
    nearest: int  # the study's most similar example
    has_headword: bool


def cue_words(grouping: Grouping) -> list[list[str]]:
    """Return for each sense the content words that stand with it rather than with the others."""
    counts = [Counter[str]() for _ in range(len(grouping.senses) + 1)]  # the last is for noise
    for label, (words, start, end) in zip(
        grouping.labels.tolist(), grouping.study.contexts, strict=True
    ):
        counts[label].update(
            {w.lemma for w in words if w.tag in CONTENT} - {w.lemma for w in words[start:end]}
        )
    everywhere, sizes = Counter[str](), Counter(grouping.labels.tolist())
    for own in counts:
        everywhere.update(own)
    side, cues = grouping.study.index.source, []
    for sense, own in enumerate(counts[:-1]):
        size, others = sizes[sense], len(grouping.labels) - sizes[sense]
        merits = {}
        for word, count in own.items():
            lift = count / size * (others + 1) / (everywhere[word] - count + 0.5)
            if (lift >= CUE_LIFT or not others) and (count > 1 or size < CUES):
                merits[word] = count * np.log(max(lift, CUE_LIFT)) * side.idf(word)
        cues.append(sorted(merits, key=lambda word: (-merits[word], word))[:CUES])
    return cues


def explain(grouping: Grouping, choose: Chooser, sentence: str) -> SenseChoice:
    """Choose for a sentence. The deciding words are those without which the lead shrinks most."""
    study = grouping.study
    words = [token.word for token in analyse([sentence], study.index.source.language).tokens(0)]
    context = context_in(words, study.headword)
    without = [
        context._replace(words=[*words[:at], _BLANK, *words[at + 1 :]]) for at in range(len(words))
    ]
    scores = choose([context, *without])
    order = np.argsort(-scores[0], kind="stable")
    deciding: list[str] = []
    if len(order) > 1 and words:
        lead = np.log(scores[:, order[0]] + 1e-3 * scores[0, order[1]] + 1e-12)
        lead -= np.log(scores[:, order[1]] + 1e-3 * scores[0, order[1]] + 1e-12)
        effects = (lead[0] - lead[1:]) * [
            word.tag != Tag.PUNCTUATION and word.form != study.headword.term for word in words
        ]
        strongest = np.argsort(-effects, kind="stable")[:DECIDING_WORDS]
        least = max(DECIDING_SHARE * effects.max(), 1e-6)
        deciding = list(dict.fromkeys(words[at].form for at in strongest if effects[at] >= least))
    ranking = [(sense, float(scores[0, sense])) for sense in order.tolist()]
    return SenseChoice(ranking, deciding, most_similar(grouping, context), context.end > 0)


def most_similar(grouping: Grouping, context: Context) -> int:
    """Return the example whose sentence vector has the highest cosine (Sumita 2000, 2.2)."""
    sentences = [context, *grouping.study.contexts]
    vectors = unit_sparse_rows(
        matrix_of([sentence_vector(sentence, lambda _: ()) for sentence in sentences])
    )
    similarity = (vectors[1:] @ vectors[[0]].T).toarray().ravel()
    return int(np.argmax(np.where(grouping.labels >= 0, similarity, -1)))
