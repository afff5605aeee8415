"""Semantic codes for words: from a user's thesaurus, from Japanese resources or from the corpus."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import islice
from typing import Any

from lexicon.formats.dictionaries.builtin import BUILTINS
from lexicon.senses.index import Index
from lexicon.text.dictionary import Dictionary
from lexicon.text.languages.tags import primary
from lexicon.text.spelling import fold

CODE_SHARE = 0.1  # of a word's links; a rarer translation is no code of it
COVERED = 0.1  # of a thesaurus's words that a corpus has, or
COVERED_WORDS = 50  # so many of them: then it is a thesaurus of that language

Codes = Callable[[Iterable[str]], set[str]]
"""Takes the spellings of a word and returns the codes of all its meanings."""


@dataclass(frozen=True, eq=False)
class Resources:
    """What is known about words apart from the corpus."""

    glosses: Sequence[Dictionary] = ()  # from the translations' language to the headwords'
    thesaurus: Mapping[str, Collection[str]] = field(default_factory=dict)  # by folded word
    from_corpus: bool = False  # even for a language with built-in codes


def codes_of(index: Index, resources: Resources) -> Codes:
    """Return the thesaurus of the index's target language: the user's, if it has one."""
    known = (word for word in resources.thesaurus if word in index.target.lemmas)
    enough = min(COVERED * len(resources.thesaurus), COVERED_WORDS)
    if len(list(islice(known, COVERED_WORDS))) >= max(enough, 1):
        return partial(listed_codes, resources.thesaurus)
    if primary(index.target.language) == "ja" and not resources.from_corpus:
        return japanese_codes
    return partial(corpus_codes, index)


def listed_codes(thesaurus: Mapping[str, Collection[str]], spellings: Iterable[str]) -> set[str]:
    return {code for spelling in spellings for code in thesaurus.get(fold(spelling), ())}


def japanese_codes(spellings: Iterable[str]) -> set[str]:
    """Return Sudachi's synonym groups, and JMdict's senses as named by their English glosses."""
    spellings = list(spellings)
    return synonym_groups(spellings) | glosses_of([BUILTINS["jmdict"].load("ja", "en")], spellings)


def synonym_groups(spellings: Iterable[str]) -> set[str]:
    entries = (entry for spelling in spellings for entry in _sudachi().lookup(spelling))
    return {f"group {group}" for entry in entries for group in entry.synonym_group_ids()}


def glosses_of(dictionaries: Sequence[Dictionary], spellings: Iterable[str]) -> set[str]:
    return {
        gloss
        for spelling in spellings
        for dictionary in dictionaries
        for gloss in dictionary.translations(spelling)
    }


def corpus_codes(index: Index, spellings: Iterable[str]) -> set[str]:
    """Return a word's usual translations: words that share them are alike in meaning."""
    text = index.target.text
    numbers = (n for spelling in spellings for n in index.target.lemmas.get(fold(spelling), ()))
    counts = back_translations(index, {text.words[number].key for number in numbers})
    least = CODE_SHARE * sum(counts.values())
    return {word for word, count in counts.items() if count >= least}


def back_translations(index: Index, keys: Iterable[str]) -> dict[str, float]:
    """Count the source words, folded, that these target words translate anywhere in the corpus."""
    counts, found = index.reversed.link_counts, dict[str, float]()
    for key in keys:
        row = index.target.text.vocabulary[key]
        cells = slice(counts.indptr[row], counts.indptr[row + 1])
        for source, count in zip(counts.indices[cells], counts.data[cells].tolist(), strict=True):
            word = fold(index.source.usual_lemma(source))
            found[word] = found.get(word, 0) + count
    return found


@cache
def _sudachi() -> Any:
    import sudachipy

    return sudachipy.Dictionary()
