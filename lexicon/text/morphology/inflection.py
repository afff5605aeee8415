"""Put a phrase of a described language into its dictionary form."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import regex

from lexicon.text.analysers import CitationForm
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.wordlist import REMEMBERED, TOO_RARE, uses
from lexicon.text.spaced import cased_like
from lexicon.text.words import Tag, Word

REGENDERED = 0.1  # the least frequency of an adjective's feminine, against its masculine

NOMINALS = (Tag.NOUN, Tag.NAME)
_VERBS = (Tag.VERB, Tag.LIGHT, Tag.AUXILIARY)
_AMONG_ADJECTIVES = (Tag.ADVERB, Tag.PREFIX, Tag.AND, Tag.LINK)


@dataclass(frozen=True)
class Inflector:
    description: Description

    def is_plural(self, word: Word) -> bool:
        """Say of a noun in a language without cases whether it is in the plural."""
        return word.form != word.lemma or word.form.lower() in self.description.plurals

    def cite(self, words: Sequence[Word], plural: bool) -> CitationForm | None:
        """Return the head in its base form, its adjectives agreeing, and the rest as it stands."""
        described, forms = self.description, [word.form for word in words]
        tags = [word.tag for word in words if word.tag not in _AMONG_ADJECTIVES]
        last, verb = described.order == Order.HEAD_LAST, -1 if described.verb_last else 0
        nouns = [n for n, word in enumerate(words) if word.tag in NOMINALS]
        if words and words[verb].tag in _VERBS:
            forms[verb] = words[verb].lemma
        elif tags and tags[-last] in (*NOMINALS, Tag.ADJECTIVE) and tags[0] != Tag.QUANTIFIER:
            if nouns:
                return self.noun_phrase(words, nouns[-last], plural)
            forms = [word.lemma if word.tag == Tag.ADJECTIVE else word.form for word in words]
        return CitationForm(forms)

    def noun_phrase(self, words: Sequence[Word], head: int, plural: bool) -> CitationForm | None:
        described, noun, forms = self.description, words[head], [word.form for word in words]
        if described.cases and plural:
            nominative = noun.form.endswith(described.nominative_plural)
            return CitationForm(forms, noun.gender) if nominative else None
        if not described.cases and _is_title(words, head):
            return CitationForm(forms, noun.gender)
        modifiers = list(self._modifiers(words, head))
        plural = noun.form.lower() in described.plurals or (
            plural and (self.is_plural(noun) or any(self._in_plural(words[n]) for n in modifiers))
        )
        if not plural:
            forms[head] = noun.lemma
        for n in modifiers:
            if words[n].tag in NOMINALS:
                forms[n] = forms[n] if plural else words[n].lemma
            elif agreeing := self._agreeing(words[n], noun.gender, plural):
                forms[n] = agreeing
            elif described.cases:
                return None
        if head and forms[head - 1] != words[head - 1].form:
            changed, nouns = described.before_nouns.get(forms[head - 1].lower(), ("", ""))
            if changed and regex.match(nouns, forms[head].lower()):
                forms[head - 1] = cased_like(forms[head - 1], changed)
        shown = (self._gender_shown(words[n]) for n in modifiers if words[n].tag == Tag.ADJECTIVE)
        return CitationForm(forms, noun.gender or next(filter(None, shown), ""))

    def _modifiers(self, words: Sequence[Word], head: int) -> Iterator[int]:
        """Yield the places of the words that inflect with the head."""
        described, noun = self.description, words[head]
        for n in range(head - 1, -1, -1):
            if words[n].tag in (Tag.ADJECTIVE, Tag.OF):  # a genitive particle may agree: का, की
                yield n
            if words[n].tag not in (Tag.ADJECTIVE, *_AMONG_ADJECTIVES):
                break
        if described.cases:
            rest = [word.tag for word in words[head + 1 :]]
            if rest in ([Tag.ADJECTIVE], [Tag.AND, Tag.NOUN]):
                yield len(words) - 1
            return
        nearest = noun
        for n, word in enumerate(words[head + 1 :], head + 1):
            if word.form[:1].isupper() and not noun.form[:1].isupper():
                return  # a label: onglet Options avancées
            if word.tag in NOMINALS:
                if n == head + 1 and self.is_plural(noun):
                    yield n  # mots clés
                else:
                    nearest = word
            elif word.tag == Tag.ADJECTIVE and (
                nearest is noun or self._skips(word, nearest, noun)
            ):
                yield n

    def _skips(self, adjective: Word, nearest: Word, head: Word) -> bool:
        """Say whether a plural adjective belongs to the head rather than to the noun before it."""
        if not (self.is_plural(head) and self._in_plural(adjective)):
            return False
        shown = self._gender_shown(adjective)
        return not self.is_plural(nearest) or bool(shown and nearest.gender not in ("", shown))

    def _gender_shown(self, adjective: Word) -> str:
        genders = list(self.description.genders)
        slots, count = (
            self._declension(adjective.form.lower(), adjective.lemma.lower())[1],
            len(genders),
        )
        if self.description.cases:
            shown = set(slots) if max(slots, default=count) < count else set()
        else:  # the masculine singular shows nothing: it is how a word list gives an adjective
            shown = set() if 0 in slots else {slot % count for slot in slots}
        return genders[shown.pop()] if len(shown) == 1 else ""

    def _in_plural(self, word: Word) -> bool:
        slots = self._declension(word.form.lower(), word.lemma.lower())[1]
        return bool(slots) and min(slots) >= len(self.description.genders)

    def _agreeing(self, word: Word, gender: str, plural: bool) -> str | None:
        """Return an adjective's base form in the gender that it shows, or else in the noun's."""
        described, genders = self.description, list(self.description.genders)
        forms, slots = self._declension(word.form.lower(), word.lemma.lower())
        if not forms:
            return word.form if word.form == word.lemma else None
        count = max(len(genders), 1)
        if gender := self._gender_shown(word) or gender:
            slot = genders.index(gender)
        elif len(set(forms[:count])) == 1 or not described.cases:
            slot = 0
        else:
            return None
        form = forms[slot + count * (plural and not described.cases)]
        used, base = (uses(each, described.language) for each in (form, forms[0]))
        if slots == [0] and not described.cases and TOO_RARE < base > used / REGENDERED:
            return word.form  # more likely a noun in apposition: interface utilisateur
        if base > TOO_RARE and not used:
            return None
        return cased_like(word.form, form)

    @lru_cache(REMEMBERED)  # noqa: B019 (a language lives as long as the process)
    def _declension(self, form: str, lemma: str) -> tuple[list[str], list[int]]:
        """Return all forms of an adjective, and the places among them of this one."""
        described = self.description
        fits = [fit for fit in described.adjectives.fits(lemma, 1) if fit.form(0) == lemma]
        tables = [[fit.stem + ending for ending in fit.paradigm.endings] for fit in fits]
        if not described.cases:
            tables = [forms for forms in tables if form in forms]

        def existing(forms: list[str]) -> tuple[bool, float]:
            bases = forms[: max(len(described.genders), 1)] if described.cases else forms
            return form in forms, min(uses(each, described.language) for each in bases)

        forms = max(tables, key=existing, default=[])
        return forms, [n for n, each in enumerate(forms) if each == form]


def _is_title(words: Sequence[Word], head: int) -> bool:
    """Say whether a phrase keeps its number as a name does, or as two nouns with "and" do."""
    capitals = sum(word.form[:1].isupper() for word in words)
    joined = [word.tag for word in words[head + 1 : head + 3]] == [Tag.AND, Tag.NOUN]
    return joined or (capitals > 1 and words[head].form[:1].isupper())
