"""Translate lists of terms, each list as a whole."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from lexicon.api.inputs import (
    SKIPS_NAMED,
    File,
    Files,
    Options,
    forbidden_in,
    log,
    method_named,
    paths_of,
    read_dictionaries,
    read_options,
)
from lexicon.cache import cache_folder, digest
from lexicon.errors import LexiconError
from lexicon.formats import ReadOptions
from lexicon.formats.dictionaries.builtin import Builtin
from lexicon.formats.documents.term_lists import read_monolingual, read_term_lists
from lexicon.progress import Progress, silent, tracked
from lexicon.termlists.evidence import EvidenceFinder
from lexicon.termlists.keywords import keywords_of
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.storage import cached_space
from lexicon.termlists.term_bank import TermBank, builtin_entries, entries_of
from lexicon.termlists.translation import MOST_TERMS, Basis, ListTranslation, translate
from lexicon.text.languages.tags import canonical, language_name
from lexicon.text.spelling import normalise
from lexicon.wording import counted


def translate_lists(
    lists: File | Sequence[Sequence[str]],
    corpus: Files,
    source: str,
    target: str,
    *,
    dictionary: Files | None = None,
    method: str = "default",
    keywords: int | None = None,
    options: Options = None,
    progress: Progress = silent,
) -> list[ListTranslation]:
    """Translate each list, choosing the alternatives that belong together in `corpus`.

    `lists` is a file with a list a line, or the lists themselves. With `keywords` it is a file or
    folder of documents, and so many terms are drawn from each. `method` may also be "baseline".
    """
    source, target, settings = canonical(source), canonical(target), read_options(options)
    chosen = method_named(method, ListMethod)
    asked = _term_lists(lists, source, keywords, settings)
    documents = _documents(corpus, target, settings)
    bank = _term_bank(dictionary, source, target, settings)
    space = cached_space(
        cache_folder(), digest(documents), lambda: documents, target, chosen, progress
    )
    finder = EvidenceFinder(space)
    translations = [
        translate(terms, bank, finder, chosen)
        for terms in tracked(asked, len(asked), "Translating the lists", progress)
    ]
    _report(translations)
    return translations


def _term_lists(
    lists: File | Sequence[Sequence[str]], source: str, keywords: int | None, options: ReadOptions
) -> list[list[str]]:
    if keywords is not None and not 0 < keywords <= MOST_TERMS:
        raise LexiconError(f"From 1 to {MOST_TERMS} keywords can be drawn from a document.")
    if not isinstance(lists, str | os.PathLike):
        if keywords or any(isinstance(terms, str) for terms in lists):
            raise LexiconError("Give a file, or else lists of terms and no number of keywords.")
        return [list(map(normalise, terms)) for terms in lists]
    if keywords:
        documents = _documents(lists, source, options)
        return keywords_of(documents, source, keywords, cache=cache_folder())
    return read_term_lists(Path(lists), source, MOST_TERMS, options.encoding, options.delimiter)


def _documents(files: Files, language: str, options: ReadOptions) -> list[str]:
    found = read_monolingual(paths_of(files), language, options.encoding)
    for error in found.unreadable:
        log.warning("Skipped %s", error)
    return found.texts


def _term_bank(names: Files | None, source: str, target: str, options: ReadOptions) -> TermBank:
    # The delimiter is that of the lists; a dictionary shows its own.
    dictionaries = read_dictionaries(names, source, target, replace(options, delimiter=None))
    if names is None and not dictionaries:
        raise LexiconError(
            f"There is no built-in dictionary of {language_name(source)} and "
            f"{language_name(target)}; give one with --dictionary."
        )
    parts = [
        builtin_entries(part, source, target)
        if isinstance(part, Builtin)
        else entries_of(segment[:2] for segment in part.segments)
        for part in dictionaries
    ]
    return TermBank(source, parts, forbidden=forbidden_in(dictionaries))


def _report(translations: Sequence[ListTranslation]) -> None:
    remarks = {
        Basis.UNKNOWN: "Not in the dictionary, and left in brackets",
        Basis.NO_EVIDENCE: "No evidence in the corpus, so given the dictionary's first translation",
    }
    choices = [choice for found in translations for choice in found.choices if choice.term]
    for basis, remark in remarks.items():
        if terms := list(dict.fromkeys(each.term for each in choices if each.basis == basis)):
            more = f" and {len(terms) - SKIPS_NAMED:,} more" * (len(terms) > SKIPS_NAMED)
            log.warning("%s: %s%s.", remark, ", ".join(terms[:SKIPS_NAMED]), more)
    bounded = sum(not found.exact for found in translations)
    how = f"bounded for {bounded:,}, and exact for any others" if bounded else "exact"
    log.info("%s translated. The search was %s.", counted(len(translations), "list"), how)
