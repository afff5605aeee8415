"""Respell a word as its cognate, by a joint-sequence model (Bisani and Ney 2008).

A graphone is a letter with the letters that it becomes. An n-gram model over graphones knows each
correspondence in its context: that f becomes ph in one place, and a final a becomes e.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexicon.arrays import Ints, Reals
from lexicon.compiling import compiled
from lexicon.pivot.cognates.mining import Cognate
from lexicon.pivot.smt.language_model import LanguageModel, advance, train_model
from lexicon.pivot.words.units import Units

BEAM = 24
WIDTH = 9.0  # a spelling this far below the best, in log probability, is dropped
START = "\n"  # the letter before every word, which becomes what is put in front: e-spasmo


class Respelling(NamedTuple):
    text: str
    log_probability: float  # of the word and this spelling together


@dataclass(frozen=True, eq=False)
class Transducer:
    outputs: list[str]  # of each graphone
    graphones: dict[str, tuple[int, int]]  # the range of those of each letter
    model: LanguageModel

    @classmethod
    def of(cls, cognates: Sequence[Cognate]) -> "Transducer":
        words = [list(zip(START + word, pieces, strict=True)) for word, pieces in cognates]
        graphones = sorted({graphone for word in words for graphone in word})
        numbers = {graphone: n for n, graphone in enumerate(graphones)}
        ranges: dict[str, tuple[int, int]] = {}
        for n, (letter, _) in enumerate(graphones):
            ranges[letter] = ranges.get(letter, (n, n))[0], n + 1
        outputs = [output for _, output in graphones]
        tokens = np.array([numbers[graphone] for word in words for graphone in word], np.int32)
        bounds = np.cumsum([0, *map(len, words)], dtype=np.int64)
        units = Units(outputs, tokens, bounds, outputs, tokens)
        return cls(outputs, ranges, train_model(units, np.arange(len(words))))

    def respell(self, word: str) -> list[Respelling]:
        """Return the likeliest spellings, the best first; none if a letter was never seen."""
        if not all(letter in self.graphones for letter in START + word):
            return []
        choices = np.array([self.graphones[letter] for letter in START + word], np.int64)
        paths, scores = _beam_search(self.model, choices)
        found: dict[str, float] = {}
        for path, score in zip(paths.tolist(), scores.tolist(), strict=True):
            text = "".join([self.outputs[graphone] for graphone in path])
            found[text] = np.logaddexp(found[text], score) if text in found else score
        return sorted(map(Respelling._make, found.items()), key=lambda each: -each.log_probability)


@compiled(nogil=True)
def _beam_search(model: LanguageModel, choices: Ints) -> tuple[Ints, Reals]:
    """Return the best paths that take one graphone from each range, and their scores."""
    length = len(choices)
    scores = np.zeros((length + 1, BEAM))
    trellis = np.zeros((length + 1, BEAM, 3), np.int64)  # state, graphone, parent
    trellis[0, 0, 0], size = model.edge + 1, 1
    for at in range(length):
        new, filled, floor, worst = scores[at + 1], 0, -np.inf, 0
        for old in range(size):
            for graphone in range(choices[at, 0], choices[at, 1]):
                score, state = advance(model, trellis[at, old, 0], graphone)
                score += scores[at, old]
                if at == length - 1:
                    score += advance(model, state, model.edge)[0]
                if score < floor or (filled == BEAM and score <= new[worst]):
                    continue
                row, filled = filled if filled < BEAM else worst, min(filled + 1, BEAM)
                new[row], floor = score, max(floor, score - WIDTH)
                cell = trellis[at + 1, row]
                cell[0], cell[1], cell[2] = state, graphone, old
                for other in range(filled):
                    worst = other if new[other] < new[worst] else worst
        size = filled
    paths = np.zeros((size, length), np.int64)
    for last in range(size):
        row = last
        for at in range(length, 0, -1):
            paths[last, at - 1], row = trellis[at, row, 1], trellis[at, row, 2]
    return paths, scores[length, :size]
