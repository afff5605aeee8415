"""For each use of a term, which of the glossary's translations its segment holds."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lexicon.check.renderings import Place, Renderings
from lexicon.check.rules import TermRule, Wording
from lexicon.check.uses import TermUse, is_infinitive
from lexicon.text.spaced import shared_start
from lexicon.text.spelling import fold
from lexicon.text.words import Tag

# Where the glossary names no part of speech, uses in one count if so many have its translation.
FOLLOWED_USES, FOLLOWED_SHARE = 3, 0.4

Rules = Mapping[str, Sequence[TermRule]]


class Sighting(NamedTuple):
    use: TermUse
    places: dict[str, list[Place]]  # of its term's translations, whether allowed or forbidden
    others: list[Place]  # of the allowed translations of the segment's other terms

    def follows(self, rule: TermRule) -> bool:
        return any(wording.text in self.places for wording in rule.allowed)


def wordings_of(use: TermUse, rules: Rules) -> Iterator[Wording]:
    return (wording for term in use.terms for rule in rules[term] for wording in rule.wordings)


def sightings_in(
    uses: Sequence[TermUse], rules: Rules, renderings: Renderings, translation: str
) -> Iterator[Sighting]:
    """Look at the uses of one segment together, since a word can translate only one of them."""
    found: dict[tuple[str, ...], tuple[list[Place], list[Place]]] = {}
    for use in uses:
        is_split = any(other.is_modifier for other in uses if other.terms == use.terms)
        if use.terms not in found:
            found[use.terms] = _places(use, rules, renderings, translation, is_split)
    counts = Counter(use.terms for use in uses)
    for use in uses:
        (allowed, forbidden), others = found[use.terms], list[Place]()
        for terms, (theirs, _) in found.items():
            if terms == use.terms:
                continue
            others += theirs
            # The насос of тепловой насос is taken where the segment has "heat pump" too.
            if fold(use.terms[0]) in fold(terms[0]) and len(theirs) <= counts[terms]:
                allowed = [own for own in allowed if not any(one.holds(own) for one in theirs)]
        forbidden = [own for own in forbidden if not any(one.holds(own) for one in others)]
        places = defaultdict(list)
        for place in (*allowed, *forbidden):
            places[place.text].append(place)
        yield Sighting(use, dict(places), others)


def _places(
    use: TermUse, rules: Rules, renderings: Renderings, translation: str, is_split: bool
) -> tuple[list[Place], list[Place]]:
    """Return where the allowed translations stand, and where those that no sense allows."""
    wordings = list(wordings_of(use, rules))
    fine = dict.fromkeys(one.text for one in wordings if not one.is_forbidden)
    banned = dict.fromkeys(one.text for one in wordings if one.text not in fine)
    allowed = [place for text in fine for place in renderings.any(use.segment, text, is_split)]
    forbidden = [place for text in banned for place in renderings.whole(use.segment, text)]
    if not (allowed and forbidden):
        return allowed, forbidden

    def closeness(place: Place) -> tuple[int, ...]:
        """One may lie inside the other, or differ only in spelling: E-Mail, Email."""
        written = renderings.written(place, translation)
        tail = written.lower().find(place.text.lower()[:3])
        return (
            min(len(fold(place.text)), len(fold(written))),
            shared_start(written.lower()[max(tail, 0) :], place.text.lower()),
            shared_start(written, place.text),
        )

    def overlap(one: Place, other: Place) -> bool:
        return one.holds(other) or other.holds(one)

    forbidden = [
        own
        for own in forbidden
        if not any(overlap(own, one) and closeness(one) >= closeness(own) for one in allowed)
    ]
    return [own for own in allowed if not any(one.holds(own) for one in forbidden)], forbidden


def without_labels(sightings: Sequence[Sighting]) -> list[Sighting]:
    """Leave out "the Selection list" where it recurs and is never translated as the term is."""
    labelled = [one for one in sightings if one.use.is_labelled and one.use.terms[0].islower()]
    seen = Counter(one.use.terms[0] for one in labelled)
    labels = {term for term, count in seen.items() if count >= FOLLOWED_USES}
    labels -= {one.use.terms[0] for one in labelled if one.places}
    return [one for one in sightings if not (one.use.is_labelled and one.use.terms[0] in labels)]


class PartsOfSpeech:
    """Which translations suit a use: those of its own part of speech."""

    def __init__(
        self, sightings: Sequence[Sighting], renderings: Renderings, rules: Rules, language: str
    ) -> None:
        self._renderings, self._language = renderings, language
        self._seen, self._followed = Counter[tuple[str, Tag]](), Counter[tuple[str, Tag]]()
        for sighting in sightings:
            term = sighting.use.terms[0]
            for tag in sighting.use.classes:
                self._seen[term, tag] += 1
                self._followed[term, tag] += any(map(sighting.follows, rules[term]))

    def suits(self, use: TermUse, wording: Wording) -> bool:
        term = use.terms[0]
        stated = Tag.VERB if is_infinitive(term, self._language) else wording.part_of_speech
        if stated or not use.classes:
            return not use.classes or stated in use.classes
        if any(self._is_followed(term, tag) for tag in use.classes):
            return True
        return (self._renderings.word_class(wording.text) or self._usual(term)) in use.classes

    def _is_followed(self, term: str, tag: Tag) -> bool:
        least = max(FOLLOWED_USES, FOLLOWED_SHARE * self._seen[term, tag])
        return self._followed[term, tag] >= least

    def _usual(self, term: str) -> Tag:
        """Most terms are nouns, unless the text shows otherwise."""
        tags = Tag.NOUN, Tag.VERB, Tag.ADJECTIVE, Tag.ADVERB
        return max(tags, key=lambda tag: (self._followed[term, tag], self._seen[term, tag] > 0))
