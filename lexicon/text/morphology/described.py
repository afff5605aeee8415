"""The analyser that follows from a language's description."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from lexicon.text.analysers import Analyser
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.genders import gender_reviser
from lexicon.text.morphology.inflection import Inflector
from lexicon.text.morphology.orders import tagged_grammar
from lexicon.text.morphology.readings import LISTED, SLACK, Reader, WeightedLemma
from lexicon.text.morphology.tagging import INFINITIVE, choose
from lexicon.text.morphology.wordlist import PACKAGES, listed_lemma
from lexicon.text.spaced import cased_like, plain_form, split_words
from lexicon.text.spelling import fold
from lexicon.text.tokens import Text, join
from lexicon.text.words import Tag, Word

ABBREVIATION = 4  # letters, up to which a word in capitals is one even if it spells a word
SINGULAR_SHARE = 0.15  # of a noun's instances after a singular determiner show that it is no plural


@dataclass(frozen=True)
class DescribedLanguage:
    description: Description
    reader: type[Reader] = Reader
    inflector: type[Inflector] = Inflector
    joins: Callable[[Word, Word], bool] | None = None  # as in `Grammar`
    key: Callable[[str], str] = fold  # of a lemma, where spellings vary in more than capitals

    def analyser(self) -> Analyser:
        described, inflector = self.description, self.inflector(self.description)
        return Analyser(
            self.analyse,
            tagged_grammar(described.order, described.verb_last, self.joins),
            inflector.cite,
            PACKAGES,
            gender_reviser(described.genders),
            None if described.cases else inflector.is_plural,
            self.recast,
        )

    def recast(self, word: Word, tag: Tag) -> str | None:
        found = self.reader(self.description, {}).readings(word.form.lower()).get(tag)
        return found.lemma if found and found.weight >= LISTED / SLACK else None

    def analyse(self, sentences: Sequence[str]) -> Text:
        text = split_words(sentences)
        forms = [plain_form(word.form) for word in text.words]
        counts: Counter[str] = Counter()
        for form, count in zip(forms, np.bincount(text.ids).tolist(), strict=True):
            counts[form.lower()] += count
        reader = self.reader(self.description, counts)
        regular = {form: reader.readings(form) for form in counts}
        written = set(forms)
        readings = [
            self._named(word, form, written) or regular[form.lower()]
            for word, form in zip(text.words, forms, strict=True)
        ]
        options = [
            {
                INFINITIVE if tag == Tag.VERB and lemma == form.lower() else tag: weight
                for tag, (lemma, weight) in found.items()
            }
            for form, found in zip(forms, readings, strict=True)
        ]
        chosen = choose(text, options, self.description.order)
        analyses, ids = np.unique(text.ids * np.int64(len(Tag)) + chosen, return_inverse=True)
        words = []
        for at, place in (divmod(n, len(Tag)) for n in analyses.tolist()):
            tag, reading = list(readings[at].items())[place]
            words.append(self._word(text.words[at], forms[at], tag, reading.lemma))
        return self._invariable(
            Text(words, ids.astype(np.int32), text.starts, text.ends, text.bounds)
        )

    def _named(self, word: Word, form: str, written: set[str]) -> dict[Tag, WeightedLemma] | None:
        """Return the reading of a number, a mark, an abbreviation or a name."""
        if word.tag != Tag.WORD:
            return {word.tag: WeightedLemma(form, 1)}
        lowered, language = form.lower(), self.description.language
        if lowered in self.description.listed and (word.opens or not form.isupper()):
            return None
        common = listed_lemma(lowered, language)
        if form.isupper() and (len(form) <= ABBREVIATION or not common):
            return {Tag.NAME: WeightedLemma(form, 1)}
        if lowered in written or form.rpartition("-")[2].islower():
            return None
        if (proper := listed_lemma(form, language)) and not (word.opens and common):
            return None if proper.islower() else {Tag.NAME: WeightedLemma(proper, 1)}
        return None if common or word.opens else {Tag.NAME: WeightedLemma(form, 1)}

    def _invariable(self, text: Text) -> Text:
        """Give "il file" and "le cours" their own form as lemma, though it looks like a plural."""
        if self.description.cases:
            return text
        singular = {
            form for each in self.description.genders.values() for form in each.determiners.split()
        }
        determiner = np.array([word.form.lower() in singular for word in text.words], np.bool_)
        counts = np.bincount(text.ids, minlength=len(text.words))
        after = np.bincount(text.ids[1:], determiner[text.ids[:-1]], len(text.words))
        shown = (after > SINGULAR_SHARE * counts) & (after > 1)
        forms = {w.form.lower() for w, yes in zip(text.words, shown, strict=True) if yes}
        words = [
            self._word(word, word.form, word.tag, word.form)
            if word.tag == Tag.NOUN and word.form.lower() in forms
            else word
            for word in text.words
        ]
        return join([Text(words, text.ids, text.starts, text.ends, text.bounds)])

    def _word(self, raw: Word, form: str, tag: Tag, lemma: str) -> Word:
        lemma = cased_like(form, lemma)
        return Word(form, lemma, self.key(lemma) or lemma, tag, "", raw.opens)
