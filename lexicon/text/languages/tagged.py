"""The analysis that English, German and Dutch share, over HanTa's models."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import regex
from simplemma import is_known, lemmatize

from lexicon.text.languages.tagger import Tagger, TagOptions
from lexicon.text.spaced import REMEMBERED, cased_like, split
from lexicon.text.spelling import fold, normalise
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word

_ROMAN_NUMERAL = regex.compile(r"[IVX]{2,}")


@dataclass(eq=False)
class TaggedLanguage:
    """A model, and how its tags translate into ours."""

    language: str
    model: str
    token: regex.Pattern[str]
    tags: Mapping[str, Tag]  # by the beginning of the model's tag; the first that fits holds
    special: Mapping[tuple[str, Tag], Tag]  # words that the model's tags do not tell apart
    fixed: Mapping[Tag, str]  # the model's tag for names, numbers, marks and uninflected words
    capitals_are_names: bool = True

    @cached_property
    def _tagger(self) -> Tagger:
        return Tagger(self.model)

    def analyse(self, sentences: Sequence[str]) -> Text:
        text, tagger = split(sentences, self.token), self._tagger
        options = list(map(self._packed_options, text.words))
        tags = tagger.decode(options, text.ids, text.bounds)
        count = len(tagger.names)
        analyses, ids = np.unique(text.ids.astype(np.int64) * count + tags, return_inverse=True)
        words = [
            self._word(text.words[n // count], tagger.names[n % count]) for n in analyses.tolist()
        ]
        return Text(words, ids.astype(np.int32), text.starts, text.ends, text.bounds)

    @lru_cache(REMEMBERED)  # noqa: B019 (a language lives as long as the process)
    def _packed_options(self, word: Word) -> bytes:
        return self._tagger.packed(self._options(word))

    def _options(self, word: Word) -> TagOptions:
        form, tagger = normalise(word.form).replace("’", "'"), self._tagger
        if not form or (word.tag != Tag.WORD and not tagger.knows(form)):
            return [(self.fixed.get(word.tag, self.fixed[Tag.PUNCTUATION]), 0.0)]
        if _ROMAN_NUMERAL.fullmatch(form):  # World War II
            return [(self.fixed[Tag.NAME], 0.0)]
        if not tagger.knows(form):
            plain_opening = word.opens and form.isalpha() and form.istitle()
            if self.capitals_are_names and form[0].isupper() and not plain_opening:
                return [(self.fixed[Tag.NAME], 0.0)]
            if "-" in form and Tag.ADJECTIVE in self.fixed:
                # A compound is a noun or a modifier, whatever its last part would be alone.
                return [(self.fixed[Tag.NOUN], 0.0), (self.fixed[Tag.ADJECTIVE], -0.5)]
        return tagger.options(form, word.opens) or [(self.fixed[Tag.NOUN], 0.0)]

    @lru_cache(REMEMBERED)  # noqa: B019
    def _word(self, word: Word, name: str) -> Word:
        form = lemma = normalise(word.form).replace("’", "'")
        tag = next(
            (tag for start, tag in self.tags.items() if name.startswith(start)), Tag.FUNCTION
        )
        if word.tag != Tag.WORD:
            tag = word.tag
        elif tag == Tag.PUNCTUATION:
            tag = Tag.NOUN
        elif tag != Tag.NAME:
            lemma = cased_like(form, self._lemma(form, name))
        tag = self.special.get((lemma.lower(), tag), tag)
        return Word(form, lemma, fold(lemma) or lemma, tag, "", word.opens)

    def _lemma(self, form: str, tag: str) -> str:
        if tag in self.fixed.values():
            return form  # these tags are of uninflected words
        stem, hyphen, last = form.rpartition("-")
        if (
            last.endswith("us")
            and not self._tagger.knows(last)
            and not is_known(last, self.language)
        ):
            return form  # Latin, and no plural: mellitus
        # HanTa guesses at a word that it has never seen: "capillarie". A word list does not.
        listed = not self._tagger.knows(last) and last and is_known(last, self.language)
        lemma = lemmatize(last, self.language) if listed else self._tagger.lemma(last, tag)
        return stem + hyphen + cased_like(last, lemma or last)
