"""Word choice from end to end: find a headword's senses, and pick a translation for a sentence."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexicon.senses.choice import chooser
from lexicon.senses.given import Given, given_senses
from lexicon.senses.grouping import Grouping, group, group_all
from lexicon.senses.index import Index
from lexicon.senses.methods import SenseMethod
from lexicon.senses.occurrences import Context, context_in
from lexicon.senses.parts_of_speech import labelled, part_in, split_label
from lexicon.senses.study import Study, by_part_of_speech, study_of
from lexicon.senses.thesaurus import Resources
from lexicon.text.dictionary import ForbiddenPairs
from lexicon.text.spelling import fold
from lexicon.text.words import Word

ONLY_FORBIDDEN = "the sense that fits has only forbidden translations"


class WordChoice(NamedTuple):
    translation: str
    score: float
    note: str = ""  # why there is none


@dataclass(frozen=True)
class Selector:
    index: Index
    resources: Resources
    method: SenseMethod
    threshold: float
    given: Mapping[str, Given]  # by word, or by word and part of speech
    forbidden: ForbiddenPairs

    def select(self, word: str, sentences: Sequence[list[Word]]) -> list[WordChoice]:
        """Choose for each sentence among the senses of the word's part of speech in it.

        The default tells parts of speech apart only where the given senses do. One that the corpus
        has no translation for is chosen for among all uses.
        """
        whole = study_of(self.index, self.resources, word)
        (word, asked), studies = split_label(word), {}
        names = list(dict.fromkeys([word, word.lower(), whole.headword.term]))
        listed = {part for name, part in map(split_label, self.given) if name in names}
        if not asked and (self.method == SenseMethod.PAPER or listed - {""}):
            studies = by_part_of_speech(whole)
        contexts, rows = (
            [context_in(words, whole.headword) for words in sentences],
            defaultdict(list),
        )
        for row, context in enumerate(contexts):
            rows[part if (part := part_in(context)) in studies else asked].append(row)
        found: dict[int, WordChoice] = {}
        for part, own in rows.items():
            grouping, is_given = self._senses(studies.get(part, whole), names, part)
            if not any(sense.uses for sense in grouping.senses):
                grouping, is_given = self._senses(whole, names, asked)
            chosen = self._choose(grouping, is_given, names, [contexts[row] for row in own])
            found |= dict(zip(own, chosen, strict=True))
        return [found[row] for row in range(len(sentences))]

    def _senses(self, study: Study, names: Sequence[str], part: str) -> tuple[Grouping, bool]:
        labels = (labelled(name, own) for own in (part, "") for name in names)
        if given := next((self.given[label] for label in labels if label in self.given), None):
            return given_senses(study, given), True
        if self.method != SenseMethod.PAPER:
            found = group(study, self.method, self.threshold)
            if found.senses:
                return found, False
        return group_all(study, self.method, self.threshold), False

    def _choose(
        self, grouping: Grouping, is_given: bool, names: Sequence[str], contexts: Sequence[Context]
    ) -> list[WordChoice]:
        study = grouping.study
        if not (grouping.senses and len(study.headword.starts)):
            return [WordChoice("", 0, lack(study))] * len(contexts)
        permitted = [
            [
                one.text
                for one in (study.translations[member] for member in sense.members)
                if not is_barred(self.forbidden, names, [one.text, *one.spellings, *one.variants])
            ]
            for sense in grouping.senses
        ]
        substitutes, found = substitutes_for(self.forbidden, names), []
        for scores in chooser(grouping, self.method)(contexts):
            ranked = [permitted[sense] for sense in np.argsort(-scores, kind="stable")]
            text = offer(ranked, substitutes, range(len(ranked)) if is_given else ())
            found.append(
                WordChoice(text, scores.max()) if text else WordChoice("", 0, ONLY_FORBIDDEN)
            )
        return found


def lack(study: Study) -> str:
    return "no translation in this corpus" if len(study.headword.starts) else "not in this corpus"


def offer(
    ranked: Sequence[Sequence[str]], substitutes: Sequence[str], distinct: Container[int] = ()
) -> str:
    """Return the first permitted translation of the best sense; `ranked` has those of each.

    A sense without one takes a substitute, unless that is in one of the senses that a person has
    made `distinct`. One that no sense has comes first, and then that of the likeliest sense.
    """
    if ranked[0]:
        return ranked[0][0]
    places = {fold(text): at for at, texts in reversed([*enumerate(ranked)]) for text in texts}
    free = (text for text in substitutes if places.get(fold(text), -1) not in distinct)
    return min(free, key=lambda text: places.get(fold(text), -1), default="")


def substitutes_for(forbidden: ForbiddenPairs, headwords: Sequence[str]) -> list[str]:
    """Return what the glossaries that forbid a translation of a headword give instead."""
    folded = set(map(fold, headwords))
    return sorted({target for source, target in forbidden.allowed if fold(source) in folded})


def is_barred(forbidden: ForbiddenPairs, headwords: Sequence[str], texts: Sequence[str]) -> bool:
    """Say whether a translation is forbidden. `texts` are its spellings, the one shown first."""
    if any(forbidden.has(headword, texts[0]) for headword in headwords):
        return True
    return not any((headword, texts[0]) in forbidden.allowed for headword in headwords) and any(
        forbidden.has(headword, text) for headword in headwords for text in texts[1:]
    )
