"""The terms that a memory translates in several ways within one sense."""

from collections import Counter
from collections.abc import Iterator, Set
from itertools import combinations

from lexicon.check.compounds import parts_of
from lexicon.check.uses import is_undelimited, word_class
from lexicon.formats.termbases.articles import grouped
from lexicon.senses.grouping import Grouping
from lexicon.senses.index import CorpusSide
from lexicon.senses.translations import AlignedTranslation
from lexicon.text.spelling import fold
from lexicon.text.words import Tag

# A rarer translation is probably misaligned.
FEWEST_USES = 2
LEAST_SHARE = 0.03  # of the uses of its sense
SAMPLE = 15  # uses, which tell a translation's part of speech


def rival_translations(grouping: Grouping, attested: Set[str]) -> Iterator[list[int]]:
    """Yield the translations of each sense that has several, the most frequent first.

    The links of single words give fragments too, so a translation must also be `attested` as a
    whole: among those, folded, that phrase extraction or a person gives the headword.
    """
    translations, side = grouping.study.translations, grouping.study.index.target
    for sense in grouping.senses:
        least = max(FEWEST_USES, LEAST_SHARE * sense.uses)
        members = [
            number
            for number in sense.members
            if translations[number].count >= least and fold(translations[number].text) in attested
        ]
        members.sort(key=lambda number: -translations[number].count)
        nested = {
            rarer
            for usual, rarer in combinations(members, 2)
            if _are_nested(translations[usual], translations[rarer], side.language)
        }
        # A noun beside its verb or adjective is another construction, and no other term.
        kept = (number for number in members if number not in nested)
        by_class = grouped(kept, lambda number: _usual_class(translations[number], side))
        yield from (rivals for rivals in by_class if len(rivals) > 1)


def _usual_class(translation: AlignedTranslation, side: CorpusSide) -> Tag:
    if is_undelimited(translation.text):  # where one word is both "save" and "saving"
        return Tag.NOUN
    runs = (side.text.ids[first : last + 1] for _, first, last in translation.sample(SAMPLE))
    found = Counter(word_class([side.text.words[n] for n in run], side.language) for run in runs)
    return found.most_common(1)[0][0] or Tag.NOUN


def _are_nested(one: AlignedTranslation, other: AlignedTranslation, language: str) -> bool:
    """Say whether one is the other with a word more, or in a compound: no other choice of term."""
    shorter, longer = sorted((one, other), key=lambda translation: len(translation.text))
    if fold(shorter.text) == fold(longer.text):  # they differ in spelling, which is worth knowing
        return False
    parts = {*longer.keys}.union(*(parts_of(word, language) for word in longer.text.split()))
    return set(shorter.keys) <= parts
