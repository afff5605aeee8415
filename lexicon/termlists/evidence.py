"""What the corpus says about an alternative, be it a word or a phrase."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from lexicon.termlists.corpus import TOPICAL
from lexicon.termlists.space import WordSpace, unit
from lexicon.text.analysers import analyser
from lexicon.text.phrase_index import TokenPositions
from lexicon.text.words import Word
from lexicon.vectors import Vectors

REMEMBERED = 50_000  # alternatives, of some 2 kB each
# A rare spelling of a common word must not get all of that word's credit.
VARIANT_SHARE = 0.05


class Support(StrEnum):
    ATTESTED = "attested"
    VARIANT = "in another spelling"
    PARTS = "only its words occur"
    NONE = "no evidence"


@dataclass(frozen=True, eq=False)
class CorpusEvidence:
    support: Support
    count: int
    keyness: float
    vector: Vectors
    place: tuple[int, int, int]  # the same for two spellings that are found in the same places

    @property
    def share(self) -> float:
        """How much of the count and the keyness is this spelling's own."""
        return VARIANT_SHARE if self.support == Support.VARIANT else 1.0


class EvidenceFinder:
    """Looks alternatives up in a word space, and remembers them."""

    def __init__(self, space: WordSpace) -> None:
        self.space = space
        self._known: dict[str, CorpusEvidence] = {}

    def look_up(self, alternatives: Iterable[str]) -> dict[str, CorpusEvidence]:
        if len(self._known) > REMEMBERED:
            self._known = {}
        corpus, known, wanted = self.space.corpus, self._known, dict.fromkeys(alternatives)
        unfound = []
        for text in (text for text in wanted if text not in known):
            if " " not in text and len(starts := corpus.find_word(text)):
                known[text] = self._attested(starts, 1)
            else:
                unfound.append(text)
        if unfound:
            analysed = analyser(corpus.language).analyse(unfound)
            for number, text in enumerate(unfound):
                known[text] = self._phrase(text, [token.word for token in analysed.tokens(number)])
        return {text: known[text] for text in wanted}

    def _attested(self, starts: TokenPositions, length: int, spelt: bool = True) -> CorpusEvidence:
        vector, count = self.space.vector(starts, length), len(starts)
        support = Support.ATTESTED if spelt else Support.VARIANT
        support = support if vector.any() else Support.NONE
        place = count, int(starts.sum()), length
        return CorpusEvidence(support, count, self.space.keyness(starts), vector, place)

    def _phrase(self, text: str, words: Sequence[Word]) -> CorpusEvidence:
        corpus = self.space.corpus
        if words and len(starts := corpus.find_phrase(words)):
            return self._attested(starts, len(words), spelt=len(words) > 1)
        if len(starts := corpus.find_word(text)):  # written solid, or with a hyphen
            return self._attested(starts, 1)
        parts = [corpus.find_word(word.lemma, word.key) for word in words if word.tag in TOPICAL]
        # An unspaced word that the analyser merely fails to know falls into meaningless pieces.
        divisible = " " in text or (len(parts) > 1 and all(len(word.form) > 1 for word in words))
        if divisible and parts and all(map(len, parts)):
            vector = unit(np.sum([self.space.vector(part) for part in parts], axis=0))
            if vector.any():
                return CorpusEvidence(Support.PARTS, 0, 0.0, vector, (0, hash(text), len(words)))
        return self._attested(starts, 1)
