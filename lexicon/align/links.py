"""Decide which links hold, and align text that is already cut into tokens."""

import re
from collections.abc import Sequence
from itertools import chain, pairwise

import numpy as np

from lexicon.align.bitext import Bitext
from lexicon.arrays import pair_keys
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

SURE = 0.5  # the mean of a link's two posteriors
BESIDE_SURE = 0.2  # for a link that touches a sure one: one word often stands for two
STEM = 5  # letters that stand in for a lemma, where the language is not analysed

_TOKEN = re.compile(r"[^ \t\r\n]+")  # other spaces may be tokens, and must not shift the numbers


def word_links(bitext: Bitext) -> list[list[tuple[int, int]]]:
    """Return the zero-based links of each sentence pair."""
    links = bitext.links
    posterior, keys = (links.forward + links.backward) / 2, pair_keys(links.source, links.target)
    kept = posterior > SURE
    doubtful, sure = np.flatnonzero(~kept & (posterior > BESIDE_SURE)), np.append(keys[kept], -1)
    sentence = bitext.source.sentence_of[links.source]
    sure_sentence = np.append(sentence[kept], -1)
    for step in (1, -1, 1 << 32, -1 << 32):
        places = np.searchsorted(sure[:-1], keys[doubtful] + step)
        beside = sure[places] == keys[doubtful] + step
        kept[doubtful[beside & (sure_sentence[places] == sentence[doubtful])]] = True
    sentence = sentence[kept]
    sources = links.source[kept] - bitext.source.bounds[sentence]
    targets = links.target[kept] - bitext.target.bounds[sentence]
    pairs = list(zip(sources.tolist(), targets.tolist(), strict=True))
    bounds = np.searchsorted(sentence, np.arange(len(bitext.source) + 1)).tolist()
    return [pairs[start:end] for start, end in pairwise(bounds)]


def ready_tokens(sentences: Sequence[str]) -> Text:
    """Return sentences whose tokens stand between spaces. They carry no offsets."""
    tokens = [_TOKEN.findall(sentence) for sentence in sentences]
    numbers = {form: n for n, form in enumerate(dict.fromkeys(chain.from_iterable(tokens)))}
    ids = np.fromiter(map(numbers.__getitem__, chain.from_iterable(tokens)), np.int32)
    words = [Word(form, form, _stem(fold(form) or form), Tag.WORD) for form in numbers]
    nowhere = np.zeros(len(ids), np.int32)
    return Text(words, ids, nowhere, nowhere, np.cumsum([0, *map(len, tokens)], dtype=np.int64))


def _stem(key: str) -> str:
    return key[:STEM] if key.isalpha() else key
