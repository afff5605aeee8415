"""HanTa's part-of-speech model, decoded by a compiled loop.

HanTa's own decoder tags 1,550 sentences a second. Its model is a trigram hidden Markov model, so
the tags that a word can have need working out only once for each distinct word.
"""

import struct
from collections.abc import Sequence

import numpy as np
from HanTa import HanoverTagger
from numpy.typing import NDArray

from lexicon.compiling import compiled
from lexicon.text.languages.morphemes import QuickTagger

CHOICES = 4  # tags kept for each word
UNSEEN = -25.0  # log probability of a run of three tags that the model never saw
LONGEST_WORD = 40  # the analysis of an unknown word takes time quadratic in its length

TagOptions = Sequence[tuple[str, float]]


class Tagger:
    """One of HanTa's models: `en`, `ger` or `dutch`."""

    def __init__(self, model: str) -> None:
        # By full path: given a bare name, HanTa would unpickle a file in the working folder.
        folder = HanoverTagger.__file__.removesuffix("HanoverTagger.py")
        self._hanta = hanta = QuickTagger(f"{folder}morphmodel_{model}.pgz")
        edges = [HanoverTagger.EMPTY, HanoverTagger.START, HanoverTagger.END]
        number = {tag: n for n, tag in enumerate([*edges, *hanta.LP_wtag])}
        self.names: list[str] = [hanta.int2tag.get(tag, "") for tag in number]
        self._numbers = {name: n for n, name in enumerate(self.names)}
        self._transitions = np.full((len(number),) * 3, UNSEEN, np.float32)
        for (first, second), followers in hanta.LP_trans_word.items():
            row = self._transitions[number[first], number[second]]
            row[[number[tag] for tag in followers]] = list(followers.values())

    def knows(self, form: str) -> bool:
        return form.lower() in self._hanta.cache

    def options(self, form: str, opens: bool) -> TagOptions:
        """Return the tags that a word can have, with their log emission probabilities."""
        hanta = self._hanta
        tags = hanta.tag_word(form[-LONGEST_WORD:], casesensitive=not opens)
        return [
            (tag, likelihood - hanta.LP_wtag[hanta.tag2int[tag]])
            for tag, likelihood in tags[:CHOICES]
            if tag in self._numbers
        ]

    def packed(self, options: TagOptions) -> bytes:
        """Return a word's options as `decode` takes them."""
        tags, emissions = zip(*((self._numbers[tag], p) for tag, p in options), strict=True)
        spare = CHOICES - len(options)
        return struct.pack(
            f"={CHOICES}i{CHOICES}f", *tags, *[0] * spare, *emissions, *[-np.inf] * spare
        )

    def lemma(self, form: str, tag: str) -> str:
        return form if len(form) > LONGEST_WORD else self._hanta.analyze(form, tag)[0]

    def decode(
        self, options: Sequence[bytes], ids: NDArray[np.int32], bounds: NDArray[np.int64]
    ) -> NDArray[np.int32]:
        """Return the likeliest tag of each token, as an index into `names`."""
        table = np.frombuffer(b"".join(options), np.int32).reshape(-1, 2, CHOICES)
        tags, emissions = table[:, 0].copy(), table[:, 1].copy().view(np.float32)
        best = np.zeros(len(ids), np.int32)
        trellis = (int(np.diff(bounds).max(initial=0)), CHOICES, CHOICES)
        scores, back = np.zeros(trellis, np.float32), np.zeros(trellis, np.int32)
        _viterbi(ids, bounds, tags, emissions, self._transitions, scores, back, best)
        return best


@compiled(nogil=True)
def _viterbi(
    ids: NDArray[np.int32],
    bounds: NDArray[np.int64],
    tags: NDArray[np.int32],
    emissions: NDArray[np.float32],
    transitions: NDArray[np.float32],
    scores: NDArray[np.float32],
    back: NDArray[np.int32],
    best: NDArray[np.int32],
) -> None:
    """Fill `best`. A state is the choices of the previous word and of the present one."""
    empty, start, end = 0, 1, 2
    for sentence in range(len(bounds) - 1):
        first, length = bounds[sentence], bounds[sentence + 1] - bounds[sentence]
        top, last_b, last_c = -np.inf, 0, 0
        for at in range(length):
            word = ids[first + at]
            for b in range(CHOICES):
                tag_b = tags[ids[first + at - 1], b] if at else start
                is_open = emissions[ids[first + at - 1], b] > -np.inf if at else True
                for c in range(CHOICES):
                    high, came = -np.inf, 0
                    for a in range(CHOICES if is_open and emissions[word, c] > -np.inf else 0):
                        tag_a = tags[ids[first + at - 2], a] if at > 1 else start if at else empty
                        before = scores[at - 1, a, b] if at else 0.0
                        score = before + transitions[tag_a, tag_b, tags[word, c]]
                        if score > high:
                            high, came = score, a
                    high += emissions[word, c]
                    scores[at, b, c], back[at, b, c] = high, came
                    if at == length - 1 and high + transitions[tag_b, tags[word, c], end] > top:
                        top, last_b, last_c = high + transitions[tag_b, tags[word, c], end], b, c
        for at in range(length - 1, -1, -1):
            best[first + at] = tags[ids[first + at], last_c]
            last_b, last_c = back[at, last_b, last_c], last_b
