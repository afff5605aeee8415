"""From sentence pairs to ranked candidates."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from scipy.special import expit

from lexicon.align.bitext import Bitext, align_texts, word_priors
from lexicon.align.posteriors import Floats
from lexicon.arrays import numbered
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.citing import cite_pairs
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.extraction.examples import choose_examples
from lexicon.pairs.extraction.features import NAMES, describe
from lexicon.pairs.extraction.pruning import worth_proposing
from lexicon.pairs.extraction.selection import extract
from lexicon.pairs.learning.first_model import with_first_model
from lexicon.pairs.ranking import FREE_COMBINATION, ranking_odds
from lexicon.pairs.terms.evidence import term_evidence
from lexicon.parallel import give_back_memory
from lexicon.progress import Progress, silent
from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse, analyse_terms
from lexicon.text.dictionary import Dictionary
from lexicon.text.masking.untranslated import mask_untranslated
from lexicon.text.words import Text

SOURCE_STAGE = "Analysing the source text"
TARGET_STAGE = "Analysing the target text"
PHRASE_STAGE = "Finding phrases"
COUNTED_FIT = 0.2  # two phrases that fit less than this merely share a sentence pair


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
    return align_sides(*_analysed(sources, targets, known, progress), known, progress)


def align_translations(
    sources: Sequence[str], targets: Sequence[str], known: Knowledge, progress: Progress = silent
) -> Bitext:
    """Analyse and align what was translated in sentence pairs."""
    return align_sides(*analyse_sides(sources, targets, known, progress), known, progress)


def analyse_sides(
    sources: Sequence[str], targets: Sequence[str], known: Knowledge, progress: Progress
) -> tuple[Text, Text]:
    """Return the tokens that are evidence of a translation, with masks for the others."""
    return mask_untranslated(*_analysed(sources, targets, known, progress))


def _analysed(
    sources: Sequence[str], targets: Sequence[str], known: Knowledge, progress: Progress
) -> tuple[Text, Text]:
    return (
        analyse(sources, known.source, known.cache, progress, SOURCE_STAGE),
        analyse(targets, known.target, known.cache, progress, TARGET_STAGE),
    )


def align_sides(source: Text, target: Text, known: Knowledge, progress: Progress) -> Bitext:
    give_back_memory()
    priors = word_priors(source, target, known.dictionary, known.accepted_texts())
    return align_texts(source, target, priors, progress)


def propose(bitext: Bitext, known: Knowledge, progress: Progress = silent) -> Candidates:
    """Return the entries that an aligned corpus suggests."""
    found, grid = described(bitext, known, progress)
    give_back_memory()  # ranking copies the candidates, and needs the room
    return ranked(found, grid)


def described(
    bitext: Bitext, known: Knowledge, progress: Progress = silent
) -> tuple[Candidates, WordGrid]:
    """Return all pairs with their evidence but no score yet, and the words of each."""
    progress(PHRASE_STAGE, 0.0)
    give_back_memory()
    pairs = extract(bitext, analyser(known.source).grammar, analyser(known.target).grammar)
    progress(PHRASE_STAGE, 0.3)
    give_back_memory()
    languages = known.source, known.target
    source, target, kinds, morphologies = cite_pairs(pairs, languages, known.settled())
    give_back_memory()
    progress(PHRASE_STAGE, 0.4)
    grid = WordGrid(bitext.source, bitext.target, source.spans, target.spans)
    features = describe(pairs, grid, source.texts, target.texts, known.dictionary)
    progress(PHRASE_STAGE, 0.8)
    counts = np.maximum(pairs.total(pairs.cooccurrences.fit > COUNTED_FIT).round(), 1)
    found = Candidates(
        sources=source.texts,
        targets=target.texts,
        scores=np.zeros(len(pairs), np.float32),
        counts=counts.astype(np.int64),
        kinds=kinds,
        features=features,
        examples=choose_examples(pairs),
        feature_names=NAMES,
        morphologies=morphologies,
        term_evidence=term_evidence(pairs, source.spans, target.spans, languages),
    )
    progress(PHRASE_STAGE, 1.0)
    return found, replace(grid)  # a copy, without the cells that it has worked out


def ranked(found: Candidates, grid: WordGrid, further_odds: Floats | float = 0.0) -> Candidates:
    """Score the candidates, and return those that are worth proposing, the best first."""
    headwords = numbered(found.sources)[1]
    odds = ranking_odds(found.features, found.kinds, headwords) + further_odds
    odds += FREE_COMBINATION * found.term_evidence.get("free combination", np.float32(0))
    found = with_first_model(replace(found, scores=expit(odds).astype(np.float32)))
    return found.ranked(worth_proposing(found, headwords, grid))
