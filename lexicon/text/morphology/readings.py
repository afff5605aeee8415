"""The parts of speech and lemmas that a word can have, by which of its other forms exist."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lexicon.text.morphology.description import Description
from lexicon.text.morphology.paradigms import Fit, Paradigms
from lexicon.text.morphology.wordlist import (
    RARE,
    TOO_RARE,
    last_part,
    listed_lemma,
    real_lemma,
    uses,
)
from lexicon.text.words import Tag

SLACK = 4.0  # times as frequent as its rarest telling form may a word be, and still surely belong
LISTED = 0.4  # the least weight of the reading that the dictionary gives
UNSUPPORTED = 0.02  # that of a noun with no other forms
LIKE_A_NOUN = 0.25  # what an adjective keeps whose forms any noun could have: rouge, rouges
DERIVED = 2.0  # and what one gains whose ending is a suffix of adjectives: numérique
SUFFIX = 2  # letters that all endings of a paradigm share, if they are such a suffix
CLOSED = 5.0  # the weight of a grammatical word against a content word that is spelt like it


class WeightedLemma(NamedTuple):
    lemma: str
    weight: float


@dataclass(frozen=True)
class Reader:
    """A description, and how often a text has each word in lower case."""

    description: Description
    counts: Mapping[str, int]

    def readings(self, form: str) -> dict[Tag, WeightedLemma]:
        """Return at least one reading of a word in lower case."""
        lemmas, only = self.description.listed.get(form, ({}, False))
        listed = {tag: WeightedLemma(lemma, CLOSED) for tag, lemma in lemmas.items()}
        return listed if only else self.regular(form) | listed

    def uses(self, form: str) -> float:
        return uses(form, self.description.language) or RARE * (form in self.counts)

    def regular(self, form: str) -> dict[Tag, WeightedLemma]:
        described = self.description
        if cut := last_part(form, described.language):
            return {
                tag: WeightedLemma(
                    form[:cut] + lemma, max(weight, LISTED) if tag == Tag.NOUN else weight
                )
                for tag, (lemma, weight) in self.regular(form[cut:]).items()
                if tag != Tag.VERB
            }
        lemma = real_lemma(form, described.language, self.counts).lower()
        classes = {Tag.ADJECTIVE: described.adjectives, Tag.VERB: described.verbs}
        found = {
            tag: reading
            for tag, paradigms in classes.items()
            if (reading := self._reading(form, lemma, tag, paradigms))
        }
        noun = (self._declined_noun if described.cases else self._noun)(form, lemma, found)
        adverb = (
            {Tag.ADVERB: WeightedLemma(form, LISTED)} if form.endswith(described.adverbs) else {}
        )
        return {Tag.NOUN: noun} | found | adverb

    def _noun(self, form: str, lemma: str, others: Mapping[Tag, WeightedLemma]) -> WeightedLemma:
        """Any word may be a noun. Weigh what the tables make of it against the dictionary."""
        described = self.description
        noun = self._reading(form, lemma, Tag.NOUN, described.nouns)
        listed = listed_lemma(form, described.language)
        taken = any(each.lemma == lemma for each in others.values())
        if noun is None and not listed and form.endswith(described.sure_plurals):
            return WeightedLemma(form[:-1], LISTED)
        if noun is None:
            kept = lemma if listed else form
            return WeightedLemma(form, UNSUPPORTED) if taken else WeightedLemma(kept, LISTED)
        if listed == form != noun.lemma and noun.weight < LISTED:  # virus, not viru
            return WeightedLemma(form, noun.weight if taken else LISTED)
        return noun

    def _declined_noun(
        self, form: str, lemma: str, others: Mapping[Tag, WeightedLemma]
    ) -> WeightedLemma:
        """Choose the base form that most words of the text can be led back to.

        Among so many endings some always fit by chance, and the dictionary errs too: it takes the
        Hungarian "bájt" for an accusative of "báj", but the text has "bájtok" and no "báj".
        """
        supports: dict[str, float] = {}
        for fit in self.description.nouns.fits(form):
            base, support = fit.form(0), self._support(fit)
            if support or (base != form and base in self.counts) or _derived(fit):
                supports[base] = max(supports.get(base, 0), support)
        other = next((tag for tag, each in others.items() if each.lemma == lemma), None)
        if other is None:
            supports[lemma] = max(supports.get(lemma, 0), LISTED / SLACK * self.uses(form))

        def merit(base: str) -> tuple[float, float]:
            vouched = (base == lemma) + (base in self.counts) + (supports[base] > 0)
            return self._families[base] + vouched, supports[base]

        if (best := max(supports, key=merit, default=None)) is None:
            return WeightedLemma(
                form if other == Tag.VERB else lemma, UNSUPPORTED if other else LISTED
            )
        weight = min(1.0, max(SLACK * supports[best] / max(self.uses(form), RARE), LISTED / SLACK))
        adjective = others.get(Tag.ADJECTIVE)
        if adjective and adjective.lemma == best:  # it has all the noun's forms, and further ones
            weight *= max(1 - adjective.weight, UNSUPPORTED * SLACK)
        return WeightedLemma(best, weight)

    @cached_property
    def _families(self) -> Counter[str]:
        """How many words of the text could be forms of each noun."""
        nouns, language = self.description.nouns, self.description.language
        return Counter(
            base
            for form in self.counts
            for base in {
                listed_lemma(form, language) or form,
                *(f.form(0) for f in nouns.fits(form)),
            }
        )

    def _reading(
        self, form: str, lemma: str, tag: Tag, paradigms: Paradigms
    ) -> WeightedLemma | None:
        """Return the best fit of the word itself, or else that of its lemma in the dictionary."""
        fits = list(paradigms.fits(form))
        best = self._best(fits, lemma)
        if lemma != form and (best is None or (tag == Tag.VERB and best.form(0) != lemma)):
            bases = (fit for fit in paradigms.fits(lemma) if fit.form(0) == lemma)
            best = self._best(bases, lemma) or best
        if best is None:
            unknown = tag == Tag.ADJECTIVE and self.uses(form) <= TOO_RARE
            guess = next(filter(_derived, fits), None) if unknown else None
            return guess and WeightedLemma(
                guess.form(0) if self.uses(guess.form(0)) else form, LISTED
            )
        weight = min(1.0, SLACK * self._support(best) / max(self.uses(form), RARE))
        if best.form(0) == lemma and (lemma != form or tag == Tag.NOUN):
            weight = max(weight, LISTED if lemma != form else LISTED / SLACK)
        if tag == Tag.ADJECTIVE and _derived(best):
            weight *= DERIVED
        elif tag == Tag.ADJECTIVE and len(set(best.paradigm.telling)) <= 2:
            weight *= LIKE_A_NOUN
        return WeightedLemma(best.form(0), weight)

    def _best(self, fits: Iterable[Fit], lemma: str) -> Fit | None:
        def merit(fit: Fit) -> float:
            base = fit.form(0)
            attested = (1 + self.counts.get(base, 0)) ** 0.5
            # Two of four forms can always be found, so a fuller paradigm is the better explanation.
            fuller = SLACK ** len(set(fit.paradigm.telling))
            return self._support(fit) * attested * fuller * (SLACK if base == lemma else 1)

        return max(filter(self._support, fits), key=merit, default=None)

    def _support(self, fit: Fit) -> float:
        least = float("inf")
        for ending in fit.paradigm.telling:
            if not (least := min(least, self.uses(fit.stem + ending))):
                break
        return least


def _derived(fit: Fit) -> bool:
    """Say whether a paradigm is that of a suffix, which tells the class of any word with it."""
    endings = fit.paradigm.telling
    return len(endings[0]) >= SUFFIX and all(e[:SUFFIX] == endings[0][:SUFFIX] for e in endings)
