"""From sentence pairs to ranked candidates."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from lexicon.align.bitext import Bitext, align_texts, word_priors
from lexicon.pairs.candidates import Candidates
from lexicon.pairs.extraction.citing import cite_pairs
from lexicon.pairs.extraction.coverage import WordGrid
from lexicon.pairs.extraction.examples import choose_examples
from lexicon.pairs.extraction.features import NAMES, describe
from lexicon.pairs.extraction.selection import extract
from lexicon.pairs.learning.first_model import with_first_model
from lexicon.pairs.ranking import prior_scores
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
    progress(PHRASE_STAGE, 0.0)
    give_back_memory()
    pairs = extract(bitext, analyser(known.source).grammar, analyser(known.target).grammar)
    progress(PHRASE_STAGE, 0.3)
    give_back_memory()
    seen, languages = pairs.cooccurrences, (known.source, known.target)
    source, target, kinds, morphologies = cite_pairs(pairs, languages, known.settled())
    give_back_memory()
    progress(PHRASE_STAGE, 0.4)
    grid = WordGrid(bitext.source, bitext.target, source.spans, target.spans)
    features = describe(pairs, grid, source.texts, target.texts, known.dictionary)
    progress(PHRASE_STAGE, 0.85)
    counts = np.maximum(pairs.total(seen.fit > COUNTED_FIT).round(), 1).astype(np.int64)
    scores, examples = prior_scores(features, kinds), choose_examples(pairs)
    found = Candidates(source.texts, target.texts, scores, counts, kinds, features, examples, NAMES)
    found = replace(found, morphologies=morphologies)
    del pairs, seen  # ranking copies the candidates, and needs the room
    give_back_memory()
    progress(PHRASE_STAGE, 1.0)
    return with_first_model(found).ranked()
