"""Dictionary forms in a language with no file, from what one text shows."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property

from lexicon.text.analysers import CitationForm
from lexicon.text.grammar import Kind
from lexicon.text.morphology.agreement import ENDING, Agreement
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.typology import (
    DEFINITE_HEADS,
    HEAD_MARKING,
    infinitive_test,
    word_order,
)
from lexicon.text.spaced import cased_like
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

NEVER = 12  # instances of a word, none in the form of its lemma, which is then some other word
RECURS = 3  # instances of two words together, enough to see the suffix of their head
BARE = 0.3  # of them, from which on the first word is taken for an adjective


def inflector_of(text: Text, language: str) -> "CorpusInflector":
    return text.derived(CorpusInflector, language)


class CorpusInflector:
    def __init__(self, text: Text, language: str) -> None:
        self.order, self.infinitive = word_order(language), infinitive_test(language)
        self.marks_heads, self.definite = language in HEAD_MARKING, language in DEFINITE_HEADS
        self.agreement = Agreement(text, language, self.order)

    def cite(self, words: Sequence[Word], plural: bool, kind: Kind) -> CitationForm | None:
        """Cite a phrase as the `kind` that its translation has, or else that it looks like."""
        forms = [word.form for word in words]
        if (
            not words
            or Tag.WORD not in (words[0].tag, words[-1].tag)
            or words[0].tag == Tag.FUNCTION
        ):
            return CitationForm(forms)
        outer = len(words) - 1 if self.order == Order.HEAD_LAST else 0
        if kind not in (Kind.NOUN, Kind.VERB, Kind.ADJECTIVE, Kind.ADVERB):
            kind = self._kind(words, words[outer])
        if kind == Kind.VERB:
            forms[outer] = words[outer].lemma
        elif kind == Kind.ADJECTIVE and len(words) == 1:
            forms[0] = self._base(words[0])
        elif kind != Kind.ADVERB and not plural:
            return self._noun_phrase(words, kind)
        return CitationForm(forms, kind=kind)

    def _kind(self, words: Sequence[Word], outer: Word) -> Kind:
        if self._is_verb(outer) and (outer.form == outer.lemma or not self._is_modifier(outer)):
            return Kind.VERB
        if len(words) > 1:
            return Kind.NOUN
        if outer.form[:1].isupper():
            return Kind.NAME
        if self.infinitive is None:
            return Kind.UNKNOWN  # a verb, too, stands before content words
        return Kind.ADJECTIVE if self._is_modifier(outer) else Kind.NOUN

    def _is_verb(self, word: Word) -> bool:
        return bool(self.infinitive and self.infinitive(word.lemma))

    def _is_modifier(self, word: Word) -> bool:
        return self.agreement.is_modifier(word)

    def _noun_phrase(self, words: Sequence[Word], kind: Kind) -> CitationForm | None:
        forms = [word.form for word in words]
        head, modifiers = self._roles(words)
        if self.marks_heads and head and (bound := self._bound(*words[-2:])):
            forms[head] = cased_like(forms[head], bound)
            return CitationForm(forms, kind=kind)
        if (
            self.definite
            and not modifiers
            and any(w.tag == Tag.WORD and w.form != w.lemma for w in words[1:2])
        ):
            return CitationForm(forms, kind=kind)
        forms[head] = self._base(words[head])
        unchanged = forms[head] == words[head].form
        for n in modifiers:
            if agreeing := self.agreement.agreeing(words[n], forms[head], unchanged):
                forms[n] = cased_like(forms[n], agreeing)
            elif not unchanged and forms[n] != words[n].lemma:
                return None
        return CitationForm(forms, kind=kind)

    def _roles(self, words: Sequence[Word]) -> tuple[int, list[int]]:
        """Return the place of the head, and those of the modifiers beside it."""
        last = len(words) - 1
        if self.order == Order.ADJECTIVE_FIRST:
            head = 0
            while (
                head < last and self._is_modifier(words[head]) and words[head + 1].tag == Tag.WORD
            ):
                head += 1
            return head, list(range(head))
        head, step = (0, 1) if self.order == Order.HEAD_FIRST else (last, -1)
        modifiers, n = [], head + step
        while 0 <= n <= last and self._is_modifier(words[n]):
            modifiers.append(n)
            n += step
        return head, modifiers

    def _base(self, word: Word) -> str:
        """Return the lemma of a noun or adjective, unless that is a verb or another word."""
        form, forms = word.form.lower(), self.agreement.forms[word.key]
        absent = word.lemma.lower() not in forms and forms.total() >= NEVER
        if word.form == word.lemma or not (absent or self._is_verb(word)):
            return word.lemma
        stem = form[: max(len(form) - ENDING + 1, len(word.lemma) - 1)]
        near = [each for each in forms if each.startswith(stem) and each != word.lemma.lower()]
        best = max(
            near, key=lambda f: forms[f] * self.agreement.base_probability(f) ** 2, default=form
        )
        return cased_like(word.form, best)

    def _bound(self, before: Word, head: Word) -> str | None:
        """Return the head with the suffix that this compound gives it: veri tablosu."""
        pair, lemma = self._heads.get((before.key, head.key), Counter()), head.lemma.lower()
        if pair[lemma] >= BARE * pair.total():
            return None
        seen = pair if pair.total() >= RECURS else pair + self._heads["", head.key]

        def merit(form: str) -> tuple[int, int]:
            return sum(n for each, n in seen.items() if each.startswith(form)), len(form)

        return max((form for form in self.agreement.forms[head.key] if form != lemma), key=merit)

    @cached_property
    def _heads(self) -> dict[tuple[str, str], Counter[str]]:
        """The forms of each key after each other key, and after any."""
        words = self.agreement.text.words
        seen: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for outer, inner, count in self.agreement.neighbours():
            for before in (words[outer].key, ""):
                seen[before, words[inner].key][words[inner].form.lower()] += count
        return dict(seen)
