"""What is known about each language. Its file in `languages/` is named by its code."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

from lexicon.text.corpus.revision import Reviser
from lexicon.text.corpus.statistics import WordStatistics
from lexicon.text.grammar import Grammar, Kind
from lexicon.text.languages.tags import primary
from lexicon.text.tokens import Text
from lexicon.text.words import Tag, Word, WordList

_ANALYSED_AS = {"yue": "zh"}


class CitationForm(NamedTuple):
    """A phrase as a dictionary prints it."""

    words: Sequence[str]  # one for each word of the phrase; an empty one is left out
    gender: str = ""  # of a noun phrase: masculine, feminine, neuter or common
    kind: Kind | None = None  # where the grammar could not tell


@dataclass(frozen=True)
class Analyser:
    """A language's tokens, the shapes of its headwords, and perhaps their morphology.

    `cite` takes a phrase's words as they stand in a sentence, and whether the term is one that
    keeps its plural. It returns None where it is unsure.
    """

    analyse: Callable[[Sequence[str]], Text]
    grammar: Grammar
    cite: Callable[[Sequence[Word], bool], CitationForm | None] | None = None
    packages: Sequence[str] = ()  # whose versions decide the analysis
    reviser: Reviser | None = None  # adds what only the contexts of a word in the whole text show
    is_plural: Callable[[Word], bool] | None = None  # of a noun, where its form tells
    # A word's lemma as another part of speech that it can be: a participle's infinitive.
    recast: Callable[[Word, Tag], str | None] | None = None
    # Changes words by what the whole vocabulary and its statistics show, before any is revised.
    learn: Callable[[WordList, WordStatistics], list[Word]] | None = None


@cache
def analyser(language: str) -> Analyser:
    """Return the analyser for a BCP 47 tag, loading only the libraries that it needs."""
    code = primary(language)
    module = f"lexicon.text.languages.{_ANALYSED_AS.get(code, code)}"
    if code.isalpha() and len(code) <= 3 and find_spec(module):
        return import_module(module).ANALYSER
    from lexicon.text.languages import fallback

    return fallback.general_analyser(code)
