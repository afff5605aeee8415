"""What a short language file says of its language."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag


class Listed(NamedTuple):
    lemmas: dict[Tag, str]
    only: bool  # no other reading of the word is looked for


@dataclass(frozen=True, eq=False)
class Description:
    """Closed classes and endings. Which word takes which endings is left to the word lists.

    `words` holds the closed classes and irregular words, with the forms of one word joined by `/`
    after its lemma. A form that closes with `?` may also be some other, regular word.

    An adjective's endings are the base form of each gender in the order of `genders`, and then, in
    a language without `cases`, the plural of each. A noun's are its singular and its plural.
    """

    language: str
    order: Order
    words: Mapping[Tag, str]
    nouns: Paradigms = field(default_factory=Paradigms)
    adjectives: Paradigms = field(default_factory=Paradigms)
    verbs: Paradigms = field(default_factory=Paradigms)
    adverbs: tuple[str, ...] = ()  # their endings
    genders: Mapping[str, Gender] = field(default_factory=dict)
    cases: bool = False
    verb_last: bool = False  # a verb follows its object
    nominative_plural: tuple[str, ...] = ()  # the endings that it may have, where there are cases
    sure_plurals: tuple[str, ...] = ()  # endings whose last letter goes even from an unknown noun
    plural_only: str = ""  # nouns whose singular is another word, or none
    # A base form that changes before a noun: what it becomes, and a pattern for those nouns.
    before_nouns: Mapping[str, tuple[str, str]] = field(default_factory=dict)

    @cached_property
    def plurals(self) -> frozenset[str]:
        return frozenset(self.plural_only.split())

    @cached_property
    def listed(self) -> dict[str, Listed]:
        found = {form: Listed({Tag.NOUN: form}, True) for form in self.plurals}
        for tag, words in self.words.items():
            for forms in (word.split("/") for word in words.split()):
                for marked in forms:
                    form = marked.removesuffix("?")
                    lemmas, only = found.get(form, Listed({}, True))
                    lemmas[tag] = forms[0].removesuffix("?")
                    found[form] = Listed(lemmas, only and form == marked)
        return found
