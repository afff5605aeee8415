"""From sentence pairs to ranked candidates."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit
from threadpoolctl import threadpool_limits

from lexicon.align.bitext import Bitext, align_texts, word_priors
from lexicon.align.corpus import AlignedCorpus
from lexicon.align.posteriors import Floats
from lexicon.arrays import numbered
from lexicon.memory import give_back_memory
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.describing import describe_choice
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.extraction.passes import STAGE, choose_pairs, find_phrases
from lexicon.pairs.extraction.pruning import worth_proposing
from lexicon.pairs.learning.first_model import FirstModel, first_model, with_first_model
from lexicon.pairs.ranking import FREE_COMBINATION, ranking_odds
from lexicon.progress import Progress, silent
from lexicon.text.analysis import analyse, analyse_terms
from lexicon.text.dictionary import Dictionary
from lexicon.text.masking.untranslated import mask_untranslated
from lexicon.text.tokens import Text

SOURCE_STAGE = "Analysing the source text"
TARGET_STAGE = "Analysing the target text"
PHRASE_STAGE = STAGE


@dataclass(frozen=True)
class Knowledge:
    """The languages, and what is known about them before the corpus is read."""

    source: str
    target: str
    dictionary: Dictionary = field(default_factory=Dictionary)
    accepted: Sequence[tuple[str, str]] = ()
    rejected: Sequence[tuple[str, str]] = ()
    cache: Path | None = None
    decided: Sequence[tuple[str, str]] = ()  # in any way, such as in bulk

    def accepted_texts(self) -> tuple[Text, Text]:
        """Return both sides of the accepted entries, analysed."""
        headwords, translations = ([pair[side] for pair in self.accepted] for side in (0, 1))
        return analyse_terms(headwords, self.source), analyse_terms(translations, self.target)

    def settled(self) -> tuple[set[str], set[str]]:
        """Return the spellings of either side that a decision has been made on."""
        decided = [*self.accepted, *self.rejected, *self.decided]
        return {pair[0] for pair in decided}, {pair[1] for pair in decided}


def align_corpus(
    sources: Sequence[str], targets: Sequence[str], known: Knowledge, progress: Progress = silent
) -> Bitext:
    """Analyse and align sentence pairs, whether or not they were translated."""
    return _aligned(*_analysed(sources, targets, known, progress), known, progress)


def align_translations(
    sources: Sequence[str], targets: Sequence[str], known: Knowledge, progress: Progress = silent
) -> Bitext:
    """Analyse and align what was translated in sentence pairs."""
    return _aligned(
        *mask_untranslated(*_analysed(sources, targets, known, progress)), known, progress
    )


def _analysed(
    sources: Sequence[str], targets: Sequence[str], known: Knowledge, progress: Progress
) -> tuple[Text, Text]:
    return (
        analyse(sources, known.source, known.cache, progress, SOURCE_STAGE),
        analyse(targets, known.target, known.cache, progress, TARGET_STAGE),
    )


def _aligned(source: Text, target: Text, known: Knowledge, progress: Progress) -> Bitext:
    give_back_memory()
    priors = word_priors(source, target, known.dictionary, known.accepted_texts())
    return align_texts(source, target, priors, progress)


def propose(bitext: Bitext, known: Knowledge, progress: Progress = silent) -> Candidates:
    """Return the entries that an aligned corpus suggests."""
    return ranked(*described(bitext, known, progress))


def described(
    bitext: Bitext, known: Knowledge, progress: Progress = silent
) -> tuple[Candidates, WordGrid]:
    """Return all pairs with their evidence but no score yet, and the words of each."""
    corpus = AlignedCorpus.of(bitext, known.source, known.target)
    choice = choose_pairs(corpus, find_phrases(corpus, progress), progress)
    return describe_choice(corpus, choice, known.dictionary, known.settled(), progress)


class Scored(NamedTuple):
    candidates: Candidates
    kept: NDArray[np.intp]  # the rows that are worth proposing, the best first
    first_model: FirstModel | None


def ranked(found: Candidates, grid: WordGrid, further_odds: Floats | float = 0.0) -> Candidates:
    """Score the candidates, and return those that are worth proposing, the best first."""
    found, kept, _ = scored(found, grid, further_odds)
    return found.take(kept)


def scored(
    found: Candidates,
    grid: WordGrid,
    further_odds: Floats | float = 0.0,
    learn: Callable[[Candidates], FirstModel | None] = first_model,
) -> Scored:
    headwords = numbered(found.sources)[1]
    odds = ranking_odds(found.features, found.kinds, headwords) + further_odds
    odds += FREE_COMBINATION * found.term_evidence.get("free combination", np.float32(0))
    found = replace(found, scores=expit(odds).astype(np.float32))
    with threadpool_limits(1):  # or the last digits would depend on the number of cores
        found = with_first_model(found, model := learn(found))
    return Scored(found, found.ranking(worth_proposing(found, headwords, grid)), model)
