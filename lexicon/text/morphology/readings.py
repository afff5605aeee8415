"""The parts of speech and lemmas that a word can have, by which of its other forms exist."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from lexicon.text.morphology.description import Description
from lexicon.text.morphology.paradigms import Fit, Paradigms
from lexicon.text.morphology.wordlist import RARE, TOO_RARE, guessed_lemma, listed_lemma, uses
from lexicon.text.words import Tag

SLACK = 4.0  # times as frequent as its rarest telling form may a word be, and still surely belong
LISTED = 0.4  # the least weight of the reading that the dictionary gives
UNSUPPORTED = 0.02  # that of a noun with no other forms
LIKE_A_NOUN = 0.25  # what an adjective keeps whose forms any noun could have: rouge, rouges
DERIVED = 2.0  # and what one gains whose ending is a suffix of adjectives: numérique
SUFFIX = 2  # letters that all endings of a paradigm share, if they are such a suffix
CLOSED = 5.0  # the weight of a grammatical word against a content word that is spelt like it


class Reading(NamedTuple):
    lemma: str
    weight: float


@dataclass(frozen=True)
class Reader:
    """A description, and how often a text has each word in lower case."""

    description: Description
    counts: Mapping[str, int]

    def readings(self, form: str) -> dict[Tag, Reading]:
        """Return at least one reading of a word in lower case."""
        lemmas, only = self.description.listed.get(form, ({}, False))
        listed = {tag: Reading(lemma, CLOSED) for tag, lemma in lemmas.items()}
        return listed if only else self._regular(form) | listed

    def uses(self, form: str) -> float:
        return uses(form, self.description.language) or RARE * (form in self.counts)

    def _regular(self, form: str) -> dict[Tag, Reading]:
        described = self.description
        if "-" in form.strip("-") and not listed_lemma(form, described.language):
            first, _, last = form.rpartition("-")
            return {
                tag: Reading(f"{first}-{lemma}", 1.0 if tag == Tag.NOUN else weight)
                for tag, (lemma, weight) in self._regular(last).items()
                if tag != Tag.VERB
            }
        lemma = guessed_lemma(form, described.language).lower()
        if not self.uses(lemma) and not self._closes_a_compound(lemma):
            lemma = form
        classes = {
            Tag.NOUN: described.nouns,
            Tag.ADJECTIVE: described.adjectives,
            Tag.VERB: described.verbs,
        }
        found = {
            tag: reading
            for tag, paradigms in classes.items()
            if (reading := self._reading(form, lemma, tag, paradigms))
        }
        noun, taken = found.get(Tag.NOUN), any(each.lemma == lemma for each in found.values())
        if noun is None:
            found[Tag.NOUN] = Reading(form, UNSUPPORTED) if taken else Reading(lemma, LISTED)
        elif noun.weight < LISTED and listed_lemma(form, described.language) == form:
            found[Tag.NOUN] = Reading(form, noun.weight if taken else LISTED)  # virus, not viru
        if form.endswith(described.adverbs):
            found[Tag.ADVERB] = Reading(form, LISTED)
        return found

    def _closes_a_compound(self, lemma: str) -> bool:
        """Say whether a word that no list has ends in a base form that the dictionary has."""
        parts = (lemma[cut:] for cut in range(3, len(lemma) - 3))
        return any(listed_lemma(part, self.description.language) == part for part in parts)

    def _reading(self, form: str, lemma: str, tag: Tag, paradigms: Paradigms) -> Reading | None:
        """Return the best fit of the word itself, or else that of its lemma in the dictionary."""
        fits = list(paradigms.fits(form))
        best = self._best(fits, lemma)
        if best is None and lemma != form:
            best = self._best((fit for fit in paradigms.fits(lemma) if fit.form(0) == lemma), lemma)
        if best is None:
            unknown = tag == Tag.ADJECTIVE and self.uses(form) <= TOO_RARE
            guess = next(filter(_derived, fits), None) if unknown else None
            return guess and Reading(guess.form(0) if self.uses(guess.form(0)) else form, LISTED)
        weight = min(1.0, SLACK * self._support(best) / max(self.uses(form), RARE))
        if best.form(0) == lemma and (lemma != form or tag == Tag.NOUN):
            weight = max(weight, LISTED if lemma != form else LISTED / SLACK)
        if tag == Tag.ADJECTIVE and _derived(best):
            weight *= DERIVED
        elif tag == Tag.ADJECTIVE and len(set(best.paradigm.telling)) <= 2:
            weight *= LIKE_A_NOUN
        return Reading(best.form(0), weight)

    def _best(self, fits: Iterable[Fit], lemma: str) -> Fit | None:
        def merit(fit: Fit) -> float:
            base = fit.form(0)
            attested = (1 + self.counts.get(base, 0)) ** 0.5
            return self._support(fit) * attested * (SLACK if base == lemma else 1)

        return max(filter(self._support, fits), key=merit, default=None)

    def _support(self, fit: Fit) -> float:
        least = float("inf")
        for ending in fit.paradigm.telling:
            if not (least := min(least, self.uses(fit.stem + ending))):
                break
        return least


def _derived(fit: Fit) -> bool:
    endings = fit.paradigm.telling
    return len(endings[0]) >= SUFFIX and all(e[:SUFFIX] == endings[0][:SUFFIX] for e in endings)
