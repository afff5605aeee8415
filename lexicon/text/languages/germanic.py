"""What German and Dutch share: the shapes of their phrases, compounds and separable verbs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import regex

from lexicon.text.analysers import Analyser, CitationForm
from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.languages.tagged import TaggedLanguage
from lexicon.text.morphology.genders import Gender, gender_reviser
from lexicon.text.morphology.inflection import NOMINALS
from lexicon.text.morphology.orders import LONGEST
from lexicon.text.morphology.wordlist import PACKAGES, SHORTEST_PART, listed_lemma, uses
from lexicon.text.spaced import cased_like
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text, join
from lexicon.text.words import Tag, Word

TOKEN = regex.compile(r"\d+(?:[.,:]\d+)+|\w+(?:[-‐'’]\w+)*|[^\s\0]")

_ADJECTIVES = "(ADJECTIVE (AND? ADJECTIVE){0,2})?"
_GROUP = f"{_ADJECTIVES} (NOUN|NAME){{1,2}}"
_COMPLEMENT = f"(((OF|ADPOSITION) ARTICLE? | ARTICLE) {_GROUP} (AND {_GROUP})?)"
_RULES = (
    Rule(Kind.NAME, "NAME+"),
    Rule(
        Kind.NOUN,
        f"{_ADJECTIVES} <(NOUN|NAME)> (NOUN|NAME){{0,2}}"
        f"({_COMPLEMENT}{{0,2}} | ADPOSITION? ADVERB | AND NOUN | ADJECTIVE NOUN)",
    ),
    Rule(Kind.VERB, "<VERB> | (ADJECTIVE | ADPOSITION? NOUN) <VERB>"),
    Rule(Kind.ADJECTIVE, "<ADJECTIVE>"),
    Rule(Kind.ADVERB, "ADVERB"),
    Rule(Kind.NUMERAL, "NUMBER"),
    Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION|ADPOSITION"),
    Rule(Kind.EXPRESSION, "INTERJECTION | ADVERB ADVERB | (ADPOSITION ARTICLE?|QUANTIFIER) NOUN"),
)


@dataclass(frozen=True)
class GermanicLanguage:
    tagged: TaggedLanguage
    genders: Mapping[str, Gender]
    plural_only: tuple[str, ...]  # also as the last part of a compound
    genitives: tuple[str, ...]  # the articles that can join one noun to another
    # An adjective as it stands before a bare noun of some gender, or "plural"; None if unsure.
    decline: Callable[[Word, str], str | None]
    mend: Callable[[Word], str] = lambda word: word.lemma  # a better lemma than the tagger's

    def analyser(self) -> Analyser:
        return Analyser(
            self.analyse,
            Grammar(*_RULES, longest=LONGEST, agree=True, joins=self._joins),
            self.cite,
            ["hanta", *PACKAGES],
            gender_reviser(self.genders, compounds=True),
            self.is_plural,
            self.recast,
        )

    def recast(self, word: Word, tag: Tag) -> str | None:
        """A participle is tagged as an adjective, and one without its noun as a noun: vertikale."""
        language = self.tagged.language
        if tag == Tag.VERB and word.tag == Tag.ADJECTIVE and word.lemma.endswith(("t", "d", "en")):
            infinitive = listed_lemma(word.lemma.lower(), language) or ""
            return infinitive if infinitive.endswith("n") and infinitive.islower() else None
        adjective = tag == Tag.ADJECTIVE and language == "de" and word.form.islower()
        return listed_lemma(word.form, language) if adjective else None

    def analyse(self, sentences: Sequence[str]) -> Text:
        text = self.tagged.analyse(sentences)
        written = {word.form for word in text.words}
        words = []
        for word in text.words:
            if word.tag == Tag.NOUN:
                word = word._replace(lemma=self._noun_lemma(word, written))
            lemma = self.mend(word)
            words.append(word._replace(lemma=lemma, key=fold(lemma) or lemma))
        return _rejoin_verbs(Text(words, text.ids, text.starts, text.ends, text.bounds))

    def _noun_lemma(self, word: Word, written: set[str]) -> str:
        """The tagger guesses at compounds ("Eingabehilf"), which inflect as their last part."""
        form, language = word.form, self.tagged.language
        if form.lower().endswith(self.plural_only) or form.isupper():
            return form
        listed = list(self._lemmas_by_last_part(form))
        # The dictionary has one lemma for a spelling: "Leisten" is a noun, and the plural of one.
        if form.endswith("n"):
            rivals = [form[:-1]] * form.endswith("en") + [word.lemma, *listed]
            rivals += [each for each in self._lemmas_by_last_part(form[:-1]) if each not in form]
        else:
            rivals = listed[:1]
        attested = (lemma for lemma in rivals if lemma != form and lemma in written)
        real = word.lemma in written or uses(word.lemma, language)
        lemma = next(attested, listed[0] if listed else word.lemma if real else form)
        if lemma == form[:-1] and form.endswith("en"):  # Tagen, Tage, Tag; but Spalten, Spalte
            return self._noun_lemma(word._replace(form=lemma, lemma=lemma), written)
        commoner = form == f"{lemma}e" and uses(form, language) > uses(lemma, language)
        return form if commoner and lemma not in written else lemma

    def _lemmas_by_last_part(self, form: str) -> Iterator[str]:
        spelt = str.lower if self.tagged.capitals_are_names else str.capitalize
        for cut in range(max(len(form) - SHORTEST_PART, 0) + 1):
            lemma = listed_lemma(spelt(form[cut:]), self.tagged.language)
            if lemma and lemma == spelt(lemma):
                lemma = lemma if "ß" in form else lemma.replace("ß", "ss")
                yield form[:cut] + cased_like(form[cut:], lemma)

    def _joins(self, left: Word, right: Word) -> bool:
        if left.tag in NOMINALS and right.tag == Tag.ARTICLE:
            return right.form.lower() in self.genitives
        return True

    def is_plural(self, word: Word) -> bool:
        form = word.form.lower()
        genitive = self.tagged.language == "de" and form.endswith("s")  # des Fensters
        return form.endswith(self.plural_only) or (word.form != word.lemma and not genitive)

    def cite(self, words: Sequence[Word], plural: bool) -> CitationForm | None:
        forms = [word.form for word in words]
        head = next((n for n, word in enumerate(words) if word.tag in NOMINALS), None)
        if words[-1].tag in (Tag.VERB, Tag.AUXILIARY) or (head is None and len(words) == 1):
            inflects = words[-1].tag in (Tag.VERB, Tag.AUXILIARY, Tag.ADJECTIVE)
            return CitationForm([*forms[:-1], words[-1].lemma if inflects else forms[-1]])
        if head is None or any(word.tag not in (Tag.ADJECTIVE, Tag.AND) for word in words[:head]):
            return CitationForm(forms)
        noun = words[head]
        gender = "" if noun.form.lower().endswith(self.plural_only) else noun.gender
        plural = plural or any(word.tag == Tag.AND for word in words[head + 1 : head + 2])
        plural = self.is_plural(noun) and (plural or noun.form == noun.lemma)
        if not plural:
            forms[head] = noun.lemma
        for n, word in enumerate(words[:head]):
            if word.tag == Tag.ADJECTIVE:
                declined = self.decline(word, "plural" if plural else noun.gender)
                if declined is None and noun.form != forms[head]:
                    return None
                forms[n] = declined or word.form
        return CitationForm(forms, gender)


def _rejoin_verbs(text: Text) -> Text:
    """Give "gibt" in "gibt nie auf." the lemma "aufgeben"."""
    words, ids = list(text.words), text.ids.copy()
    verbs, marks = text.tagged([Tag.VERB]), text.tagged([Tag.PUNCTUATION])
    for particle in np.flatnonzero(text.tagged([Tag.PARTICLE])).tolist():
        for at in range(particle - 1, text.bounds[text.sentence_of[particle]] - 1, -1):
            if verbs[at]:
                verb, prefix = words[text.ids[at]], words[ids[particle]]
                lemma = prefix.form.lower() + verb.lemma.lower()
                words.append(verb._replace(lemma=lemma, key=prefix.key + verb.key))
                ids[at] = len(words) - 1
            if verbs[at] or marks[at]:
                break
    return join([Text(words, ids, text.starts, text.ends, text.bounds)])
