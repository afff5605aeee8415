"""How good ranked translations are, given the references of each term."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from lexicon.text.spelling import fold

Words = Sequence[str]

NIST_ORDER = 5
NIST_STEEPNESS = math.log(0.5) / math.log(1.5) ** 2  # two thirds of the length halve the score


def rank_of(translations: Sequence[str], references: Sequence[str]) -> float:
    """Return the place of the first right translation, from 1; infinity if there is none."""
    right = set(map(fold, references))
    return next((n for n, text in enumerate(translations, 1) if fold(text) in right), math.inf)


def bleu(outputs: Sequence[Words], references: Sequence[Sequence[Words]]) -> float:
    """Return corpus BLEU from 0 to 1, over the n-gram orders that the outputs reach."""
    from sacrebleu.metrics.bleu import BLEU  # slow to load, and the review card imports this

    streams = list(zip_longest(*([" ".join(words) for words in own] for own in references)))
    metric = BLEU(tokenize="none", effective_order=True, force=True)
    return metric.corpus_score([" ".join(words) for words in outputs], streams).score / 100


def nist(outputs: Sequence[Words], references: Sequence[Sequence[Words]]) -> float:
    """Return the NIST score: n-gram precision, with each match weighed by its information."""
    seen: Counter[tuple[str, ...]] = Counter()
    for words in (words for own in references for words in own):
        seen.update(_grams(words))
        seen[()] += len(words)
    gained, offered = [0.0] * (NIST_ORDER + 1), [0] * (NIST_ORDER + 1)
    for output, own in zip(outputs, references, strict=True):
        allowed: Counter[tuple[str, ...]] = Counter()
        for words in own:
            allowed |= _grams(words)
        for gram, count in _grams(output).items():
            offered[len(gram)] += count
            if gram in allowed:
                gained[len(gram)] += min(count, allowed[gram]) * math.log2(
                    seen[gram[:-1]] / seen[gram]
                )
    if not offered[1]:
        return 0.0
    expected = sum(sum(map(len, own)) / len(own) for own in references)
    brevity = math.exp(NIST_STEEPNESS * math.log(min(offered[1] / expected, 1)) ** 2)
    return brevity * sum(gain / count for gain, count in zip(gained, offered, strict=True) if count)


def _grams(words: Words) -> Counter[tuple[str, ...]]:
    sizes = range(1, NIST_ORDER + 1)
    return Counter(
        tuple(words[n : n + size]) for size in sizes for n in range(len(words) - size + 1)
    )
