"""The paper's test that needs no judge: there and back through the dictionary (section 4.1.2)."""

from collections.abc import Sequence
from itertools import product
from math import ceil
from typing import NamedTuple

import numpy as np

from lexicon.errors import LexiconError
from lexicon.progress import Progress, silent, tracked
from lexicon.termlists.corpus import PassageCorpus
from lexicon.termlists.evidence import EvidenceFinder
from lexicon.termlists.keywords import draw_lists
from lexicon.termlists.methods import WITH_SPACES, ListMethod
from lexicon.termlists.space import REDUCING_STAGE, build_space
from lexicon.termlists.term_bank import TermBank, entries_of
from lexicon.termlists.translation import translate
from lexicon.text.spelling import fold

LENGTHS = (2, 4, 6, 8, 10, 12)  # as in table 3
LISTS = 100  # at most, each from one passage
PARTS = 5  # about one of so many passages is set aside at a time, or fewer
BUILDING_STAGE = "Building word spaces without the test passages"
TRANSLATING_STAGE = "Translating the keywords back"


class Trial(NamedTuple):
    method: ListMethod
    length: int
    successes: int
    ambiguous: int
    bounded: int  # lists with too many combinations for the best to be proved

    @property
    def rate(self) -> float:
        return self.successes / self.ambiguous


def round_trip(word: str, there: TermBank, back: TermBank) -> list[str]:
    """Return every translation of every translation of a word, in an order that hints at none."""
    found = {fold(text): text for between in there.listed(word) for text in back.listed(between)}
    return sorted(found.values())


def retranslate(
    corpus: PassageCorpus,
    there: TermBank,
    back: TermBank,
    lengths: Sequence[int] = LENGTHS,
    progress: Progress = silent,
) -> list[Trial]:
    """Count how often each method recovers the keywords of passages that it has not seen.

    A small corpus is set aside one part after another, until there are enough lists.
    """
    if len(corpus) < PARTS:
        raise LexiconError("The text is too short to set some of it aside for the test.")
    tested = np.random.default_rng(0).permutation(len(corpus))[:LISTS]
    parts = np.array_split(tested, ceil(len(tested) * PARTS / len(corpus)))
    # Only a small corpus has several parts, so all their spaces fit into memory.
    prepared = []
    for number, part in enumerate(parts):
        rest = corpus.select(np.setdiff1d(np.arange(len(corpus)), part))
        spaces = {}
        for step, kind in enumerate(WITH_SPACES, number * len(WITH_SPACES)):
            report = _within_step(progress, step, len(parts) * len(WITH_SPACES))
            spaces[kind] = EvidenceFinder(build_space(rest, kind, report))
        lists, bank = _test_lists(corpus.select(part), rest, there, back, max(lengths))
        prepared += [(words, bank, spaces) for words in lists]
    runs = [(method, length) for length in lengths for method in ListMethod]
    totals = np.zeros((len(runs), 3), np.intp)
    cases = list(product(prepared, enumerate(runs)))
    for (words, bank, spaces), (run, (method, length)) in tracked(
        cases, len(cases), TRANSLATING_STAGE, progress
    ):
        totals[run] += _recovered(words[:length], bank, spaces[method.space], method)
    if not totals[:, 1].any():
        raise LexiconError(
            "No keyword of the text comes back through the dictionary with a rival, "
            "so there is nothing to test. Choose a larger dictionary."
        )
    trials = (Trial(*run, *total) for run, total in zip(runs, totals.tolist(), strict=True))
    return [trial for trial in trials if trial.ambiguous]


def _within_step(progress: Progress, step: int, steps: int) -> Progress:
    """Report the two stages of building a space as one step of building all."""
    return lambda stage, share: progress(
        BUILDING_STAGE, (step + (share + (stage == REDUCING_STAGE)) / 2) / steps
    )


def _test_lists(
    passages: PassageCorpus, rest: PassageCorpus, there: TermBank, back: TermBank, length: int
) -> tuple[list[list[str]], TermBank]:
    """Draw the topmost keywords (section 4.3), and make a dictionary of what comes back."""
    lists = draw_lists(passages, length, rest)
    words = sorted({word for drawn in lists for word in drawn})
    pairs = ((word, text) for word in words for text in round_trip(word, there, back))
    return lists, TermBank(rest.language, [entries_of(pairs)])


def _recovered(
    words: Sequence[str], bank: TermBank, finder: EvidenceFinder, method: ListMethod
) -> tuple[int, int, bool]:
    """Count one list as in a `Trial`. A word for which nothing comes back leaves a gap."""
    found = translate([word for word in words if bank.listed(word)], bank, finder, method)
    right = [fold(c.translation) == fold(c.term) for c in found.choices if len(c.alternatives) > 1]
    return sum(right), len(right), not found.exact
