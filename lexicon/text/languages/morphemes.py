"""The parts of speech that an unseen word can have, from HanTa's model of morphemes.

HanTa tries every way of cutting the word in plain Python, which takes a millisecond. The same
search over the same tables is compiled here.
"""

from typing import Any, NamedTuple

import numpy as np
from HanTa import HanoverTagger
from numpy.typing import NDArray

from lexicon.arrays import numbering
from lexicon.compiling import compiled

# These are HanTa's own, and must stay so for the results to be the same.
LONGEST_SUFFIX = 4  # letters, by which an unseen morpheme is judged
LONGEST_MORPHEME = 24  # longer ones are as likely as this
SHORTEST_UNSEEN = 3  # in a word that is longer itself
UNCUT = -4.6  # for taking a whole word as one unseen morpheme
BEAM, BEAM_MARGIN = 4, 1.0  # states within this margin of the fourth best are followed


class _Tables(NamedTuple):
    """Log probabilities. A state is the tags of the last two morphemes; state 0 begins a word."""

    arc_bounds: NDArray[np.int64]  # by state
    arc_tags: NDArray[np.int64]
    arc_states: NDArray[np.int64]
    arc_weights: NDArray[np.float64]
    morpheme_bounds: NDArray[np.int64]
    morpheme_tags: NDArray[np.int64]
    morpheme_weights: NDArray[np.float64]
    open_tags: NDArray[np.int64]  # those that an unseen morpheme may have
    lengths: NDArray[np.float64]  # by length and open tag
    suffixes: NDArray[np.float64]  # by suffix and open tag; NaN where it lacks one. The first is ""


class QuickTagger(HanoverTagger.HanoverTagger):  # type: ignore[misc]
    def __init__(self, path: str) -> None:
        super().__init__(path)
        states = numbering()
        for state in [(HanoverTagger.EMPTY, HanoverTagger.START), *self.LP_trans]:
            states[state]
        arcs = [
            [
                (tag, states[state[1], tag], weight)
                for tag, weight in self.LP_trans_nonfinal.get(state, ())
            ]
            for state in list(states)
        ]
        self._states = list(states)
        arcs += [[]] * (len(states) - len(arcs))
        tags_of: dict[str, list[tuple[int, float]]] = {}
        for tag, morphemes in self.LP_m_t.items():
            for morpheme, weight in morphemes.items() if tag > 0 else ():
                tags_of.setdefault(morpheme, []).append((tag, weight))
        self._morphemes = {morpheme: n for n, morpheme in enumerate(tags_of)}
        open_tags = [tag for tag in self.LP_hapax_t if tag in self.LP_s_t]
        suffixes = dict.fromkeys(
            ["", *(suffix for tag in open_tags for suffix in self.LP_s_t[tag])]
        )
        self._suffixes = {suffix: n for n, suffix in enumerate(suffixes)}
        lengths = [
            [self.Int_t + self.LP_hapax_t[tag] + self.LP_len_t[tag][max(n, 1)] for tag in open_tags]
            for n in range(LONGEST_MORPHEME + 1)
        ]
        self._tables = _Tables._make(
            [
                *_columns(arcs),
                *_columns(list(tags_of.values())),
                np.array(open_tags, np.int64),
                np.array(lengths),
                np.array(
                    [[self.LP_s_t[tag].get(s, np.nan) for tag in open_tags] for s in suffixes]
                ),
            ]
        )

    def analyze_forward(self, word: str) -> list[tuple[int, float]]:
        """Return each part of speech with the log probability of its best cuts, the best first."""
        ends, morpheme, suffix = range(len(word) + 1), self._morphemes.get, self._suffixes.get
        pieces = [morpheme(word[start:end], -1) for end in ends for start in range(end)]
        endings = [
            suffix(word[max(end - n, 0) : end], -1)
            for end in ends
            for n in range(LONGEST_SUFFIX + 1)
        ]
        best = np.full((len(ends), len(self._states)), -np.inf)
        _cut(
            self._tables,
            np.array(pieces, np.int64),
            np.array(endings, np.int64),
            np.empty(len(self.int2tag)),
            best,
        )
        closed: dict[tuple[int, int], float] = {}
        for number in np.flatnonzero(best[-1] > -np.inf).tolist():
            state, score = self._states[number], float(best[-1, number])
            for end, weight in self.LP_trans_final.get(state, ()):
                closed[state[1], end] = max(score + weight, closed.get((state[1], end), -np.inf))
        found: dict[int, float] = {}
        for (_, end), score in closed.items():
            found[-end] = float(np.logaddexp(found[-end], score)) if -end in found else score
        return sorted(found.items(), key=lambda item: -item[1]) or [(HanoverTagger.UNKNOWN, 0)]


def _columns(groups: list[list[Any]]) -> list[NDArray[Any]]:
    """Return the bounds of some groups of rows, and then the rows' columns."""
    rows = [row for group in groups for row in group]
    return [
        np.cumsum([0, *map(len, groups)], dtype=np.int64),
        *map(np.array, zip(*rows, strict=True)),
    ]


@compiled(nogil=True)
def _cut(
    tables: _Tables,
    pieces: NDArray[np.int64],
    endings: NDArray[np.int64],
    emissions: NDArray[np.float64],
    best: NDArray[np.float64],
) -> None:
    """Fill `best`, by letters taken and state. `pieces` are by end and start, `endings` by end."""
    letters = len(best) - 1
    best[0, 0] = 0
    for start in range(letters):
        least = _last_in_beam(best[start])
        for end in range(start + 1, letters + 1):
            size = end - start
            emissions.fill(-np.inf)
            for column, tag in enumerate(tables.open_tags):
                if size >= SHORTEST_UNSEEN or letters <= SHORTEST_UNSEEN:
                    weight = tables.suffixes[0, column]
                    for n in range(1, min(size, LONGEST_SUFFIX + 1)):
                        row = endings[end * (LONGEST_SUFFIX + 1) + n]
                        if row >= 0 and not np.isnan(tables.suffixes[row, column]):
                            weight = tables.suffixes[row, column]
                    weight += tables.lengths[min(size, LONGEST_MORPHEME), column]
                    emissions[tag] = weight + UNCUT * (size == letters)
            known = pieces[end * (end - 1) // 2 + start]
            if known >= 0:
                for row in range(tables.morpheme_bounds[known], tables.morpheme_bounds[known + 1]):
                    emissions[tables.morpheme_tags[row]] = tables.morpheme_weights[row]
            for state, score in enumerate(best[start]):
                if score > -np.inf and score >= least - BEAM_MARGIN:
                    for arc in range(tables.arc_bounds[state], tables.arc_bounds[state + 1]):
                        onward = score + tables.arc_weights[arc] + emissions[tables.arc_tags[arc]]
                        best[end, tables.arc_states[arc]] = max(
                            best[end, tables.arc_states[arc]], onward
                        )


@compiled(nogil=True)
def _last_in_beam(scores: NDArray[np.float64]) -> float:
    for limit in scores:
        if limit > -np.inf:
            above = equal = 0
            for score in scores:
                above += score > limit
                equal += score == limit
            if above < BEAM <= above + equal:
                return limit
    return -np.inf
